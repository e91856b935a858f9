"""The queries that sets, maps and multimaps share."""

import itertools
import operator
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from . import _native
from ._blob import Blob, whole

if TYPE_CHECKING:
    from typing_extensions import Self

K = TypeVar("K", str, bytes)
#: An entry: a key in a set, and otherwise a key and its value.
E = TypeVar("E")


class Queries(Blob, _native.Keys, Generic[K, E]):
    """Keys in the order of their bytes, which for text is that of code points.

    An *entry* is a key in a set, and `(key, value)` in a map.
    """

    def __iter__(self) -> Iterator[K]:
        return self._listed(keys_only=True)

    def __reversed__(self) -> Iterator[K]:
        return self._listed(keys_only=True, reverse=True)

    def _listed(
        self, *limits: K | None, keys_only: bool = False, reverse: bool = False
    ) -> Iterator[Any]:
        bounds = [*limits, None, None, None][:3]
        return itertools.chain.from_iterable(self._pages(bounds, reverse, keys_only))

    def contains_many(self, keys: Iterable[K]) -> list[bool]:
        """Tell for each key whether it is there, in about half the time of a loop."""
        return self._contains_many(list(keys))

    def starting_with(self, prefix: K, *, reverse: bool = False) -> Iterator[E]:
        """Iterate over the entries whose keys start with `prefix`.

        >>> list(Set(["to", "toad", "yak"]).starting_with("to"))
        ['to', 'toad']
        """
        return self._listed(prefix, reverse=reverse)

    def range(
        self, start: K | None = None, stop: K | None = None, *, reverse: bool = False
    ) -> Iterator[E]:
        """Iterate over the entries with `start <= key < stop`.

        >>> list(Set(["ant", "bee", "cat", "dog"]).range("b", "d", reverse=True))
        ['cat', 'bee']
        """
        return self._listed(None, start, stop, reverse=reverse)

    def count(
        self, prefix: K | None = None, *, start: K | None = None, stop: K | None = None
    ) -> int:
        """Count the keys with a prefix or in a range. With ids, that visits none of them."""
        return self._count([prefix, start, stop])

    def prefixes(self, text: K) -> list[E]:
        """List the entries that `text` starts with, shortest first.

        >>> Set(["to", "toast", "toad"]).prefixes("toaster")
        ['to', 'toast']
        """
        return self._prefixes(text)

    def longest_prefix(self, text: K) -> E | None:
        """Give the last of `prefixes`, or None."""
        return next(reversed(self.prefixes(text)), None)

    def id(self, key: K) -> int:
        """Give the index of `key` among the keys, or raise KeyError. A set needs `ids=True`.

        >>> words = Set(["yak", "ant"], ids=True)
        >>> words.id("yak"), words.key(0)
        (1, 'ant')
        """
        found = self._id(key)
        if found is None:
            raise KeyError(key)
        return found

    def key(self, id: int) -> K:
        """Give the key that has `id`, or raise KeyError."""
        found: K | None = self._key(id) if 0 <= operator.index(id) < len(self) else None
        if found is None:
            raise KeyError(id)
        return found

    def complete(self, prefix: K, n: int | None = 10, *, fold: bool = False) -> list[E]:
        """List the `n` entries of highest value that start with `prefix`; in a set, the first.

        With `fold`, case and accents do not matter.

        >>> Map({"São Paulo": 12, "Sao Pio": 1}).complete("sao p", 1, fold=True)
        [('São Paulo', 12)]
        """
        return self._complete(prefix, whole(n, "n"), bool(fold))

    def folded(self, key: K) -> list[E]:
        """List the entries whose keys equal `key` but for case and accents.

        >>> Set(["Łódź"]).folded("lodz")
        ['Łódź']
        """
        return self._folded(key)

    def suggest(
        self,
        word: K,
        n: int | None = 5,
        *,
        distance: int = 2,
        prefix: bool = False,
        fold: bool = False,
        match_case: bool = False,
    ) -> list[tuple[E, int]]:
        """List the best `n` entries near `word` with their distances: by distance, then by value.

        A swap of two neighbours is one edit. With `prefix`, the word is only the start of a key.
        With `match_case`, the word's capitals cost no edit, and each key is given with them.

        >>> Map({"tea": 40, "the": 900}).suggest("teh")
        [(('the', 900), 1), (('tea', 40), 1)]
        >>> MultiMap([("hello", "hi"), ("CEO", "boss")]).suggest("HELO", 1, match_case=True)
        [(('HELLO', ['hi']), 1)]
        """
        edits = whole(distance, "distance")
        return self._suggest(word, whole(n, "n"), edits, bool(prefix), bool(fold), bool(match_case))

    def scan(
        self,
        text: K,
        *,
        overlapping: bool = False,
        words: bool = False,
        fold: bool = False,
        any_space: bool = False,
    ) -> list[tuple[int, int, E]]:
        """List `(start, end, entry)` for the keys in `text`, so that `text[start:end]` is a match.

        It takes the longest key at the leftmost place, or with `overlapping` every key at every
        place. With `words`, a match is whole words; in a script without spaces those may start and
        end anywhere. With `any_space`, a run of white space in the text counts as one space.

        >>> Set(["York", "New York"]).scan("Å, New York")
        [(3, 11, 'New York')]
        >>> Set(["北京", "New York"]).scan("从北京到New   York", words=True, any_space=True)
        [(1, 3, '北京'), (4, 14, 'New York')]
        """
        return self._scan(text, bool(overlapping), bool(words), bool(fold), bool(any_space))

    def grep(self, pattern: str) -> list[E]:
        """List the entries whose whole key matches a pattern, in the syntax of Rust's regex crate.

        >>> Set(["cat", "cot", "coat"]).grep("c.t")
        ['cat', 'cot']
        """
        return self._grep(pattern)

    def cursor(self) -> "_native.Cursor[K]":
        """Give a cursor before the start of every key, to step through them by hand.

        >>> [char for char, _ in Set(["to", "tea"]).cursor().step("t").children()]
        ['e', 'o']
        """
        return self._cursor()

    def _merged(self, operation: str, others: Iterable[Any], duplicates: str = "error") -> "Self":
        inputs = [self, *others]
        # A set may pick the keys of a map, but has no values to give it.
        may_pick = operation != "union" and self._kind != "multi-map"
        for own in inputs:
            if getattr(own, "_kind", None) not in (self._kind, "set" if may_pick else ""):
                raise TypeError(f"cannot merge {own!r:.80} into a {self._kind}; build one of it")
            if own._traits()[0] != self._traits()[0]:
                raise TypeError("cannot merge keys of str and of bytes; open both with one type")
        blob = _native.merge(self._kind, operation, inputs, duplicates)
        return self._open(blob, *self._options)
