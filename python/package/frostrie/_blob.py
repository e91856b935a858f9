"""What every kind of blob can do."""

import contextlib
import itertools
import numbers
import operator
import os
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from . import _files

if TYPE_CHECKING:
    from typing_extensions import Buffer, Self

T = TypeVar("T")

#: The kind of map that holds each type of values.
MAP_KINDS: dict[type, str] = {int: "map", float: "float-map", str: "text-map", bytes: "bytes-map"}


class Blob:
    """The base of all classes. Each also inherits its queries from a native one."""

    _KINDS: ClassVar[tuple[str, ...]]
    _view: memoryview
    _kind: str
    _options: tuple[Any, ...]

    if TYPE_CHECKING:

        def _verify(self) -> None: ...
        def _close(self) -> None: ...

    @classmethod
    def _open(cls, buffer: "Buffer", *options: Any) -> "Self":
        view, kind = _files.inspect(buffer)
        if kind not in cls._KINDS:
            raise ValueError(f"the blob is a {kind}; frostrie.open() gives its class")
        native: Any = next(base for base in cls.__mro__ if base.__module__ == "frostrie._native")
        blob: Self = native.__new__(cls, view, *options)
        blob._view, blob._kind, blob._options = view, kind, options
        return blob

    @classmethod
    def open(cls, path: _files.FilePath, *, mmap: bool = True) -> "Self":
        """Open a file as `frostrie.open` does, but only if it holds a blob of this class."""
        with naming(path):
            return cls._open(_files.load(path, is_mapped=mmap))

    def close(self) -> None:
        """Let go of the file or the buffer. Later queries raise ValueError.

        An iterator or a cursor that is still in use keeps the blob until it is dropped.
        """
        self._close()
        self._view.release()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def save(self, path: _files.FilePath) -> None:
        """Write the blob to a file. If that fails, the file is as it was."""
        _files.save(path, self._view)

    def verify(self) -> None:
        """Check the checksum and the whole structure, and raise ValueError if either is damaged."""
        self._verify()

    def __bytes__(self) -> bytes:
        return self._view.tobytes()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._open, (bytes(self), *self._options)

    def __repr__(self) -> str:
        try:
            return f"<frostrie {self._kind} of {self._view.nbytes} bytes>"
        except ValueError:
            return f"<closed frostrie {self._kind}>"


@contextlib.contextmanager
def naming(path: _files.FilePath) -> Iterator[None]:
    """Put the name of a file before the message of a ValueError."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{os.fsdecode(path)}: {error}") from None


def whole(number: int | None, name: str) -> int:
    """Check a count that an argument gives. None stands for no limit."""
    if number is not None and operator.index(number) < 0:
        raise ValueError(f"{name} is {number}; give 0 or more")
    return sys.maxsize if number is None else min(operator.index(number), sys.maxsize)


def peek(items: Iterable[T], default: T) -> tuple[T, Iterator[T]]:
    """Give the first of `items`, and all of them."""
    rest = iter(items)
    for first in rest:
        return first, itertools.chain([first], rest)
    return default, rest


def is_text(wanted: type | None, sample: object = "") -> bool:
    """Tell whether strings are str and not bytes, by the caller's choice or by the first one."""
    if wanted not in (None, str, bytes):
        raise ValueError(f"got {wanted!r} as a type of strings; use str or bytes")
    return wanted is str or (wanted is None and not isinstance(sample, bytes))


def pairs_of(entries: Any) -> tuple[Any, Any, Iterator[Any]]:
    """Give the first key and value of a mapping or of pairs, and all the pairs."""
    first, pairs = peek(entries.items() if hasattr(entries, "items") else entries, ("", 0))
    try:
        return first[0], first[1], pairs
    except (TypeError, LookupError):
        raise TypeError(f"got {first!r:.80}, but each item must be a key and a value") from None


def _known_values(first: object, entries: object) -> Collection[Any]:
    """Give all the values if they can be read twice, and otherwise the first."""
    if isinstance(entries, Mapping):
        return entries.values()
    if isinstance(entries, Sequence):
        with contextlib.suppress(TypeError, LookupError):
            return list(map(operator.itemgetter(1), entries))
    return [first]


def _number_type(values: Collection[Any]) -> type:
    """Choose int if that holds all `values`, or if float would round a whole number among them."""
    if not all(issubclass(value_type, numbers.Integral) for value_type in set(map(type, values))):
        return float
    least = min(values)
    return float if least < 0 and max(-least, max(values)) <= 2**53 else int


def map_kind(wanted: type | None, first: object, entries: object) -> str:
    """Choose the kind of map by the caller's type of values, or by the values themselves."""
    if wanted is None and isinstance(first, numbers.Real):
        wanted = _number_type(_known_values(first, entries))
    for value_type, kind in MAP_KINDS.items():
        if wanted is value_type or (wanted is None and isinstance(first, value_type)):
            return kind
    raise TypeError(
        f"got {wanted or first!r:.80}, but values are int, float, str or bytes; "
        "convert them, or put several for a key in a MultiMap"
    )
