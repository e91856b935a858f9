"""The interface of marisa-trie 1.4. To migrate, change the import and convert your files.

>>> import frostrie.marisa as marisa_trie
>>> trie = marisa_trie.Trie(["key1", "key2", "key12"])
>>> trie.keys("key1"), trie.restore_key(trie["key2"])
(['key1', 'key12'], 'key2')

What differs:

- Ids count from 0 in key order, so they are not marisa's. Make anew whatever they index.
- Files are frostrie's. `python -m frostrie.marisa convert FILE...` converts those of marisa.
- Listings always come as with LABEL_ORDER. The options that tune marisa are taken and ignored.
"""

import os
import struct
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import IO, TYPE_CHECKING, Any, ClassVar, Generic

from . import _files
from ._dictionaries import Map, MultiMap, Set
from ._queries import K

if TYPE_CHECKING:
    from typing_extensions import Buffer, Self

MIN_NUM_TRIES, MAX_NUM_TRIES, DEFAULT_NUM_TRIES = 1, 127, 3
HUGE_CACHE, LARGE_CACHE, NORMAL_CACHE, SMALL_CACHE, TINY_CACHE = (1 << bit for bit in range(7, 12))
TEXT_TAIL, BINARY_TAIL, LABEL_ORDER, WEIGHT_ORDER = 1 << 12, 1 << 13, 1 << 16, 1 << 17
DEFAULT_CACHE, DEFAULT_TAIL, DEFAULT_ORDER = NORMAL_CACHE, TEXT_TAIL, WEIGHT_ORDER


class FormatError(RuntimeError, ValueError):
    """The bytes are no trie of this class. marisa-trie raises RuntimeError for that."""


def _deprecated(method: str, cure: str) -> None:
    warnings.warn(f"Trie.{method} is deprecated; use {cure}", DeprecationWarning, stacklevel=3)


class _Trie(Generic[K]):
    # As a slot, `__contains__` is the blob's own method, and a lookup runs no Python.
    __slots__ = ("__contains__", "__dict__", "__weakref__")
    __contains__: Callable[[object], bool]
    _CLASS: ClassVar[Any] = Set
    _EMPTY: ClassVar[Any] = ""
    _blob: Any
    #: Tries that were built for different orders differ. One that was loaded has none.
    _order: int | None

    def __init__(
        self,
        arg: Iterable[Any] | None = None,
        num_tries: int = DEFAULT_NUM_TRIES,
        binary: bool = False,
        cache_size: int = DEFAULT_CACHE,
        order: int = DEFAULT_ORDER,
        weights: Iterable[float] | None = None,
    ) -> None:
        if not MIN_NUM_TRIES <= num_tries <= MAX_NUM_TRIES:
            raise ValueError(f"num_tries is {num_tries}; give {MIN_NUM_TRIES} to {MAX_NUM_TRIES}")
        self._hold(self._build(() if arg is None else arg), order)

    def _build(self, items: Iterable[Any]) -> Any:
        return Set(items, ids=True, keys=type(self._EMPTY))

    def _hold(self, blob: Any, order: int | None) -> None:
        self._blob, self._order, self.__contains__ = blob, order, blob.__contains__

    def map(self, buffer: "Buffer") -> "Self":
        """Read the trie in a buffer, where it lies."""
        try:
            blob = self._CLASS._open(buffer, isinstance(self._EMPTY, str), False)
            if blob._kind != self._build(())._kind:
                raise ValueError(f"the blob is a {blob._kind}; frostrie.open() gives its class")
        except ValueError as error:
            raise FormatError(f"MARISA_FORMAT_ERROR: {error}") from None
        self._hold(blob, None)
        return self

    def frombytes(self, data: bytes) -> "Self":
        """Take the trie that `tobytes` gave."""
        return self.map(bytes(data))

    def load(self, path: _files.FilePath) -> "Self":
        """Read a file into memory."""
        return self.map(_files.load(path, is_mapped=False))

    def mmap(self, path: _files.FilePath) -> "Self":
        """Map a file."""
        return self.map(_files.load(path, is_mapped=True))

    def tobytes(self) -> bytes:
        """Give the blob."""
        return bytes(self._blob)

    def save(self, path: _files.FilePath) -> None:
        """Write the blob to a file, atomically."""
        self._blob.save(path)

    def read(self, f: IO[Any]) -> "Self":
        """Read the rest of an open file."""
        _deprecated("read", "load")
        with os.fdopen(f.fileno(), "rb", closefd=False) as file:
            return self.map(file.read())

    def write(self, f: IO[Any]) -> None:
        """Write to an open file."""
        _deprecated("write", "save")
        f.flush()
        with os.fdopen(f.fileno(), "wb", closefd=False) as file:
            file.write(self.tobytes())

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._hold(self._blob, self._order)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Trie):
            return NotImplemented
        orders = {self._order, other._order} - {None}
        return len(orders) < 2 and bool(self._blob == other._blob)

    def __len__(self) -> int:
        return len(self._blob)

    def __iter__(self) -> Iterator[K]:
        return self.iterkeys()

    def iterkeys(self, prefix: K | None = None) -> Iterator[K]:
        """Iterate over the keys that start with `prefix`."""
        keys: Iterator[K] = self._blob._listed(prefix, keys_only=True)
        return keys

    def keys(self, prefix: K | None = None) -> list[K]:
        """List the keys that start with `prefix`."""
        return list(self.iterkeys(prefix))

    def has_keys_with_prefix(self, prefix: K | None = None) -> bool:
        """Tell whether any key starts with `prefix`."""
        _deprecated("has_keys_with_prefix", "iterkeys")
        return next(self.iterkeys(prefix), None) is not None

    def prefixes(self, key: K) -> list[K]:
        """List the keys that `key` starts with, shortest first."""
        return [own[0] if isinstance(own, tuple) else own for own in self._blob._prefixes(key)]

    def iter_prefixes(self, key: K) -> Iterator[K]:
        """Iterate over `prefixes`."""
        return iter(self.prefixes(key))


def _text(key: str | bytes) -> str:
    return key.decode(errors="surrogateescape") if isinstance(key, bytes) else key


class _Numbered(_Trie[K]):
    def key_id(self, key: K) -> int:
        """Give the id of `key`, or raise KeyError."""
        found: int = self._blob.id(key)
        return found

    __getitem__ = key_id

    def restore_key(self, index: int) -> K:
        """Give the key that has an id, or raise KeyError."""
        key: K = self._blob.key(index)
        return key

    def get(self, key: str | bytes, default: Any = None) -> Any:
        """Give the id of `key`, or `default`."""
        found = self._blob._id(_text(key) if isinstance(self._EMPTY, str) else key)
        return default if found is None else found

    def iteritems(self, prefix: K | None = None) -> Iterator[tuple[K, int]]:
        """Iterate over the keys that start with `prefix`, each with its id."""
        first = self._blob.count(stop=prefix or self._EMPTY)
        return zip(self.iterkeys(prefix), range(first, len(self)), strict=False)

    def items(self, prefix: K | None = None) -> list[tuple[K, int]]:
        """List `iteritems`."""
        return list(self.iteritems(prefix))

    def iter_prefixes_with_ids(self, key: K) -> Iterator[tuple[K, int]]:
        """Iterate over `prefixes`, each with its id."""
        return ((prefix, self[prefix]) for prefix in self.prefixes(key))


class Trie(_Numbered[str]):
    """Keys of str, each with an id."""


class BinaryTrie(_Numbered[bytes]):
    """Keys of bytes, each with an id."""

    _EMPTY = b""


class BytesTrie(_Trie[str]):
    """Keys of str, each with a list of bytes."""

    _CLASS = MultiMap

    def __init__(
        self, arg: Iterable[Any] | None = None, value_separator: bytes = b"\xff", **options: Any
    ) -> None:
        self._separator = value_separator
        super().__init__(arg, **options)

    def _build(self, items: Iterable[Any]) -> Any:
        return MultiMap(items, keys=str, values=bytes)

    def __len__(self) -> int:
        return int(self._blob.pair_count)

    def __getitem__(self, key: str | bytes) -> list[Any]:
        values: list[Any] = self._blob[key if isinstance(key, str) else _text(key)]
        return values

    def get(self, key: str | bytes, default: Any = None) -> Any:
        """List the values of `key`, or give `default`."""
        return self.get_value(_text(key)) or default

    def get_value(self, key: str) -> list[Any]:
        """List the values of `key`, which are none if it is absent."""
        return self._blob.get(key) or []

    def b_get_value(self, key: bytes) -> list[Any]:
        """Do the same for a key in UTF-8."""
        return self.get_value(_text(key))

    def iteritems(self, prefix: str | None = None) -> Iterator[tuple[str, Any]]:
        """Iterate over the pairs under `prefix`, in the order of key, separator and value."""
        pairs: Iterator[tuple[str, Any]] = self._blob._pairs(prefix, self._separator)
        return pairs

    def items(self, prefix: str | None = None) -> list[tuple[str, Any]]:
        """List `iteritems`."""
        return list(self.iteritems(prefix))

    def iterkeys(self, prefix: str | None = None) -> Iterator[str]:
        """Iterate over the key of each of `iteritems`."""
        return (key for key, _ in self.iteritems(prefix))


class RecordTrie(BytesTrie):
    """Keys of str, each with a list of tuples that `struct` packs by `fmt`."""

    def __init__(self, fmt: str, arg: Iterable[Any] | None = None, **options: Any) -> None:
        self._format = fmt
        pairs = () if arg is None else arg
        super().__init__(((key, struct.pack(fmt, *record)) for key, record in pairs), **options)

    def __getitem__(self, key: str | bytes) -> list[Any]:
        return [struct.unpack(self._format, value) for value in super().__getitem__(key)]

    def get_value(self, key: str) -> list[Any]:
        """List the tuples of `key`, which are none if it is absent."""
        return [struct.unpack(self._format, value) for value in super().get_value(key)]

    def iteritems(self, prefix: str | None = None) -> Iterator[tuple[str, Any]]:
        """Iterate over the keys under `prefix`, once with each of their tuples."""
        return ((key, struct.unpack(self._format, own)) for key, own in super().iteritems(prefix))


class StringTrie(_Trie[str]):
    """Keys of str, each with one str."""

    _CLASS = Map

    def _build(self, items: Iterable[Any]) -> Any:
        return Map(items, keys=str, values=str, compress=True)

    def __getitem__(self, key: str) -> str:
        value: str = self._blob[key]
        return value

    def get(self, key: str, default: Any = None) -> Any:
        """Give the value of `key`, or `default`."""
        return self._blob.get(key, default)

    def iteritems(self, prefix: str = "") -> Iterator[tuple[str, str]]:
        """Iterate over the keys that start with `prefix`, each with its value."""
        items: Iterator[tuple[str, str]] = self._blob.starting_with(prefix)
        return items

    def items(self, prefix: str = "") -> list[tuple[str, str]]:
        """List `iteritems`."""
        return list(self.iteritems(prefix))

    def itervalues(self, prefix: str = "") -> Iterator[str]:
        """Iterate over the value of each of `iteritems`."""
        return (value for _, value in self.iteritems(prefix))

    def values(self, prefix: str = "") -> list[str]:
        """List `itervalues`."""
        return list(self.itervalues(prefix))

    def prefix_items(self, key: str) -> list[tuple[str, str]]:
        """List `prefixes`, each with its value."""
        return list(self._blob.prefixes(key))

    def iter_prefix_items(self, key: str) -> Iterator[tuple[str, str]]:
        """Iterate over `prefix_items`."""
        return iter(self.prefix_items(key))

    @property
    def key_trie(self) -> Trie:
        """A new trie of the keys."""
        return Trie(self)

    @property
    def value_trie(self) -> Trie:
        """A new trie of the values."""
        return Trie(self.itervalues())


if __name__ == "__main__":
    from ._conversion import main

    raise SystemExit(main())
