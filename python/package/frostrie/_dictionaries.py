"""Sets, maps and multimaps."""

import itertools
import json
import operator
import typing
from collections.abc import ItemsView, Iterable, Iterator, Mapping, ValuesView
from collections.abc import Set as AbstractSet
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from . import _files, _native
from ._blob import MAP_KINDS, is_text, map_kind, naming, pairs_of, peek
from ._queries import K, Queries

if TYPE_CHECKING:
    from typing_extensions import Self

V = TypeVar("V")
S = TypeVar("S", str, bytes)
T = TypeVar("T")
Duplicates: TypeAlias = Literal["error", "first", "last", "sum", "max"]


class Set(Queries[K, K], AbstractSet[K]):
    """A frozen set of str, or of bytes if the first key or `keys` says so.

    `ids=True` also stores what `id` and `key` need. Here and in maps, `fast_suggest=True` also
    stores the keys reversed, which makes `suggest` several times as quick.

    >>> words = Set(["zebra", "yak"])
    >>> "yak" in words, list(words | {"ant"})
    (True, ['ant', 'yak', 'zebra'])
    """

    _KINDS = ("set",)

    def __new__(
        cls,
        items: Iterable[K] = (),
        *,
        ids: bool = False,
        keys: type[K] | None = None,
        fast_suggest: bool = False,
    ) -> "Self":
        first, rest = peek(items, None)
        text = is_text(keys, first)
        blob = _native.build_dictionary("set", rest, text, text, bool(ids), bool(fast_suggest))
        return cls._open(blob, text, None)

    @classmethod
    def open(
        cls, path: _files.FilePath, *, keys: type[K] | None = None, mmap: bool = True
    ) -> "Self":
        """Open a file as `frostrie.open` does, but only if it holds a set."""
        with naming(path):
            return cls._open(_files.load(path, is_mapped=mmap), is_text(keys), None)

    def __hash__(self) -> int:
        return self._hash()

    def _from_iterable(self, items: Iterable[Any]) -> "Self":  # type: ignore[override]
        text, _, ids = self._traits()
        return self._open(
            _native.build_dictionary("set", items, text, text, ids, False), text, None
        )

    def _like(self, others: Iterable[Iterable[K]]) -> "list[Set[K]]":
        return [own if isinstance(own, Set) else self._from_iterable(own) for own in others]

    def union(self, *others: Iterable[K]) -> "Self":
        """Give the keys that are in any, as a new set."""
        return self._merged("union", self._like(others))

    def intersection(self, *others: Iterable[K]) -> "Self":
        """Give the keys that are in all, as a new set."""
        return self._merged("intersection", self._like(others))

    def difference(self, *others: Iterable[K]) -> "Self":
        """Give the keys that are in none of the others, as a new set."""
        return self._merged("difference", self._like(others))


class _Items(ItemsView[Any, Any]):
    _mapping: Queries[Any, Any]

    def __iter__(self) -> Iterator[Any]:
        return self._mapping.range()


class _Values(ValuesView[Any]):
    _mapping: Queries[Any, Any]

    def __iter__(self) -> Iterator[Any]:
        return map(operator.itemgetter(1), self._mapping.range())


class _Mapping(Queries[K, tuple[K, V]], _native.Entries[K, V], Mapping[K, V]):
    def items(self) -> ItemsView[K, V]:
        """Give a view of the entries, in key order."""
        return _Items(self)

    def values(self) -> ValuesView[V]:
        """Give a view of the values, in key order."""
        return _Values(self)

    def get_many(self, keys: Iterable[K], default: T | None = None) -> list[V | T | None]:
        """Give the value of each key, or `default`, in less time than a loop."""
        return self._get_many(list(keys), default)

    def union(self, *others: "Self", duplicates: Duplicates = "error") -> "Self":
        """Give the entries that are in any. `duplicates` settles a map's differing values."""
        return self._merged("union", others, duplicates)

    def intersection(self, *others: "Self | Set[K]", duplicates: Duplicates = "error") -> "Self":
        """Give the keys that are in all, with their values; of multimaps, the pairs."""
        return self._merged("intersection", others, duplicates)

    def difference(self, *others: "Self | Set[K]") -> "Self":
        """Give the keys that are in no other, with their values; of multimaps, the pairs."""
        return self._merged("difference", others)


class Map(_Mapping[K, V]):
    """A frozen mapping to int (from 0 to 2**64 - 1), float, str, bytes or records.

    It takes a dict or pairs. The first entry gives the types, unless `keys` or `values` does.
    Numbers are stored as float if one is a fraction or below 0.
    `duplicates` settles a key that comes twice. A record is a dict or a list, which is stored as
    JSON and parsed anew for each lookup. `compress=True` makes str, bytes and records much smaller.

    >>> Map([("to", 2), ("be", 1), ("to", 3)], duplicates="sum")["to"]
    5
    >>> Map({"NO": {"name": "Norway", "codes": [47]}}, compress=True)["NO"]["codes"]
    [47]
    """

    _KINDS = (*MAP_KINDS.values(), "json-map")

    def __new__(
        cls,
        entries: Mapping[K, V] | Iterable[tuple[K, V]] = (),
        *,
        keys: type[K] | None = None,
        values: type[V] | None = None,
        duplicates: Duplicates = "error",
        compress: bool = False,
        fast_suggest: bool = False,
    ) -> "Self":
        key, value, pairs = pairs_of(entries)
        if values in (dict, list) or (values is None and isinstance(value, dict | list)):
            kind, pairs = "json-map", _as_json(pairs)
        else:
            kind = map_kind(values, value, entries)
        text = is_text(keys, key)
        first, pairs = peek(pairs, None)
        blob = _native.build_map(
            kind, pairs, text, duplicates, bool(compress and first), bool(fast_suggest)
        )
        return cls._open(blob, text, None)

    @classmethod
    def open(
        cls,
        path: _files.FilePath,
        *,
        keys: type[K] | None = None,
        values: type[V] | None = None,
        mmap: bool = True,
    ) -> "Self":
        """Open a file as `frostrie.open` does, but only if it holds a map to `values`."""
        with naming(path):
            opened = cls._open(_files.load(path, is_mapped=mmap), is_text(keys), None)
            wanted = typing.get_origin(values) or values
            if wanted is not None and opened._kind != MAP_KINDS.get(wanted, "json-map"):
                raise ValueError(f"the blob is a {opened._kind}; give its type as values")
            return opened


def _as_json(pairs: Iterable[tuple[Any, Any]]) -> Iterator[tuple[Any, str]]:
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode
    for key, record in pairs:
        try:
            text = encode(record)
        except (TypeError, ValueError) as error:
            message = f"the record of {key!r:.80} cannot be JSON: {error}; convert that part"
            raise (TypeError if isinstance(error, TypeError) else ValueError)(message) from None
        yield key, text


class MultiMap(_Mapping[K, list[S]]):
    """A frozen mapping from each key to a sorted list of str or bytes, such as its lemmas.

    It takes pairs, or a dict whose values are single strings or collections of them. A repeated
    pair counts once.

    >>> lemmas = MultiMap([("saw", "see"), ("saw", "saw")])
    >>> lemmas["saw"], len(lemmas), lemmas.pair_count
    (['saw', 'see'], 1, 2)
    """

    _KINDS = ("multi-map",)

    def __new__(
        cls,
        pairs: Mapping[K, S | Iterable[S]] | Iterable[tuple[K, S]] = (),
        *,
        ids: bool = False,
        keys: type[K] | None = None,
        values: type[S] | None = None,
        fast_suggest: bool = False,
    ) -> "Self":
        key, value, rest = pairs_of(_flattened(pairs) if isinstance(pairs, Mapping) else pairs)
        texts = is_text(keys, key), is_text(values, value)
        blob = _native.build_dictionary("multi-map", rest, *texts, bool(ids), bool(fast_suggest))
        return cls._open(blob, *texts)

    @classmethod
    def open(
        cls,
        path: _files.FilePath,
        *,
        keys: type[K] | None = None,
        values: type[S] | None = None,
        mmap: bool = True,
    ) -> "Self":
        """Open a file as `frostrie.open` does, but only if it holds a multimap."""
        with naming(path):
            texts = is_text(keys), None if values is None else is_text(values)
            return cls._open(_files.load(path, is_mapped=mmap), *texts)

    def pairs(self, prefix: K | None = None) -> Iterator[tuple[K, S]]:
        """Iterate over the keys that start with `prefix`, once with each of their values."""
        return self._pairs(prefix, b"")

    def _pairs(self, prefix: K | None, separator: bytes) -> Iterator[Any]:
        return itertools.chain.from_iterable(self._pair_pages([prefix, None, None], separator))

    @property
    def pair_count(self) -> int:
        """The number of pairs. `len` is that of the keys."""
        return self._pair_count()


def _flattened(lists: Mapping[Any, Any]) -> Iterator[tuple[Any, Any]]:
    for key, values in lists.items():
        for value in [values] if isinstance(values, str | bytes) else values:
            yield key, value
