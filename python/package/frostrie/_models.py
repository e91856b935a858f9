"""Rules, suffix maps and n-grams."""

import itertools
import operator
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeAlias, TypeVar

from . import _native
from ._blob import Blob, map_kind, pairs_of, whole
from ._dictionaries import Duplicates

if TYPE_CHECKING:
    from typing_extensions import Self

V = TypeVar("V")
Guess: TypeAlias = Literal["cautious", "bold"]
#: Words, or a str that has them with spaces between.
Gram: TypeAlias = Sequence[str]


class Rules(Blob, _native.Rules):
    """Inflections that carry over to unseen words, learnt from rows of a word and its forms.

    A "cautious" guess needs all known words with that ending to agree, and a "bold" one most.

    >>> Rules([("walk", "walked"), ("cry", "cried")]).apply("fry")
    ('fry', 'fried')
    """

    _KINDS = ("rules",)

    def __new__(
        cls,
        rows: Iterable[Sequence[str]],
        *,
        guess: Guess = "cautious",
        duplicates: Duplicates = "error",
    ) -> "Self":
        return cls._open(_native.build_rules(rows, guess, duplicates))

    def apply(self, word: str) -> tuple[str, ...] | None:
        """Give the word and its forms, or None if no rule fits."""
        forms = self._apply(word)
        return None if forms is None else tuple(forms)


class SuffixMap(Blob, _native.SuffixMap, Generic[V]):
    """A value for each known word, and a guess by the ending for others.

    >>> SuffixMap({"Zeitung": "f", "Mädchen": "n"}).get("Ordnung")
    'f'
    """

    _KINDS = ("suffix-map",)

    def __new__(
        cls,
        entries: Mapping[str, V] | Iterable[tuple[str, V]],
        *,
        guess: Guess = "cautious",
        values: type[V] | None = None,
        duplicates: Duplicates = "error",
    ) -> "Self":
        _, value, pairs = pairs_of(entries)
        kind = map_kind(values, value, entries)
        return cls._open(_native.build_suffix_map(kind, pairs, guess, duplicates))

    def get(self, word: str, default: V | None = None) -> V | None:
        """Give the value of `word`, or `default` if there is not even a guess."""
        found: V | None = self._get(word)
        return default if found is None else found


class _Counts(ItemsView[Gram, int]):
    _mapping: "Ngrams"

    def __iter__(self) -> Iterator[Any]:
        return itertools.chain.from_iterable(self._mapping._pages())


class Ngrams(Blob, _native.Ngrams, Mapping[Gram, int]):
    """A frozen mapping from sequences of words to their counts. Repeats add up.

    An n-gram is a sequence of str, or one str with spaces between the words.

    >>> grams = Ngrams({"to": 9, "to be": 4, "to go": 2})
    >>> grams["to", "be"], grams.count("to see"), grams.followers("to", 1)
    (4, 0, [('be', 4)])
    """

    _KINDS = ("ngrams",)

    def __new__(
        cls,
        counts: Mapping[Any, int] | Iterable[tuple[Gram, int]] = (),
        *,
        layout: Literal["louds", "packed"] = "louds",
        min_count: int = 0,
    ) -> "Self":
        least = whole(min_count, "min_count")
        return cls._open(_native.build_ngrams(pairs_of(counts)[2], layout, least))

    def __getitem__(self, gram: Gram) -> int:
        try:
            found = self._count(gram)
        except (TypeError, ValueError):
            self._order()  # This raises if the fault is that the blob has been closed.
            found = None
        if found is None:
            raise KeyError(gram)
        return found

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        return map(operator.itemgetter(0), self.items())

    def items(self) -> ItemsView[Gram, int]:
        """Give a view of the n-grams and their counts."""
        return _Counts(self)

    @property
    def order(self) -> int:
        """The number of words in the longest n-gram."""
        return self._order()

    def count(self, gram: Gram) -> int:
        """Give the count of an n-gram, which is 0 if it is absent."""
        return self._count(gram) or 0

    def count_many(self, grams: Iterable[Gram]) -> list[int]:
        """Give the `count` of each n-gram, in less time than a loop."""
        return self._count_many(list(grams))

    def score(self, gram: Gram) -> float:
        """Tell how likely the last word is after the others, by stupid backoff."""
        return self._score(gram)

    def followers(self, context: Gram, n: int | None = 10) -> list[tuple[str, int]]:
        """List the `n` words that most often follow `context`, with their counts."""
        return self._followers(context, whole(n, "n"))
