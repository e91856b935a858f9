"""Back-off language models."""

import gzip
import io
import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, TypeAlias

from . import _files, _native
from ._blob import Blob, naming, whole
from ._native import State

if TYPE_CHECKING:
    from typing_extensions import Self

#: Words with ASCII white space between. A str counts as its UTF-8.
Text: TypeAlias = str | bytes


class WordScore(NamedTuple):
    """The score of one word."""

    #: The base-10 logarithm of its probability.
    log10: float
    #: The length of the longest n-gram of the model that ends with the word here.
    matched: int
    #: Whether it was scored as the unknown word.
    is_unknown: bool


class TextScore(NamedTuple):
    """The score of a sentence, or of several together."""

    #: The base-10 logarithm of the probability.
    log10: float
    #: The words, without the sentence marks, and how many of them the model lacks.
    words: int
    unknown_words: int
    #: The perplexity, with the unknown words and without them.
    perplexity: float
    known_perplexity: float


def _several(sentences: Iterable[Text]) -> Iterable[Text]:
    """Refuse one string, whose characters would be taken for sentences."""
    if isinstance(sentences, str | bytes):
        raise TypeError(
            "got one string, but sentences are needed; give a list, or an open file of lines"
        )
    return sentences


class LanguageModel(Blob, _native.LanguageModel):
    """Interpolated modified Kneser-Ney, trained on sentences as KenLM's `lmplz` does it.

    An n-gram is left out if it comes no more often than the count for its length in `prune`. On a
    text too small to estimate discounts from, fixed ones are taken, with a warning.

    >>> model = LanguageModel(["the cat sat", "the cat ran", "a dog ran"], order=3)
    >>> model.score("the cat ran").log10 > model.score("ran cat the").log10
    True
    >>> [word for word, _ in model.predict("the", 1)], "dog" in model
    (['cat'], True)

    Scores are base-10 logarithms. Where a method takes `bos` and `eos`, they tell whether `<s>`
    comes before the words and `</s>` after them.
    """

    _KINDS = ("language-model",)

    def __new__(cls, sentences: Iterable[Text], order: int, *, prune: Sequence[int] = ()) -> "Self":
        thresholds = [whole(count, "a count in prune") for count in prune]
        blob = _native.train_model(_several(sentences), whole(order, "order"), thresholds)
        return cls._open(blob)

    @classmethod
    def from_arpa(cls, path: _files.FilePath, *, bits: int | None = None) -> "Self":
        """Import any back-off model from an ARPA file, packed with gzip or not.

        Weights stay exact, unless `bits` rounds those of each length to 2**bits values.
        """
        rounding = None if bits is None else whole(bits, "bits")
        with open(os.fspath(path), "rb") as file, naming(path):
            return cls._import(file, rounding)

    @classmethod
    def _import(cls, file: io.BufferedReader, bits: int | None) -> "Self":
        is_packed = file.peek(2).startswith(b"\x1f\x8b")
        return cls._open(_native.import_model(gzip.open(file) if is_packed else file, bits))

    def write_arpa(self, file: BinaryIO) -> None:
        """Write the model to an open binary file, as ARPA that KenLM loads."""
        self._write_arpa(file)

    @property
    def order(self) -> int:
        """The most words in an n-gram."""
        return self._order()

    def score(self, sentence: Text, *, bos: bool = True, eos: bool = True) -> TextScore:
        """Give the log probability of a sentence, its perplexity and its counts of words."""
        return TextScore(*self._score(sentence, bos, eos))

    def score_many(
        self, sentences: Iterable[Text], *, bos: bool = True, eos: bool = True
    ) -> list[TextScore]:
        """Give the `score` of each sentence, in less time than a loop."""
        return list(map(TextScore._make, self._score_many(list(_several(sentences)), bos, eos)))

    def total(self, sentences: Iterable[Text], *, bos: bool = True, eos: bool = True) -> TextScore:
        """Give one score for all the sentences, with the perplexity of the whole text."""
        return TextScore(*self._total(list(_several(sentences)), bos, eos))

    def word_scores(self, sentence: Text, *, bos: bool = True, eos: bool = True) -> list[WordScore]:
        """Give the score of each word, and then that of `</s>`."""
        return list(map(WordScore._make, self._word_scores(sentence, bos, eos)))

    def state(self, context: Text = "", *, bos: bool = True) -> State:
        """Give the state after the words of `context`. It can be hashed, compared and pickled."""
        state = State()
        self._write_state(context, bos, state)
        return state

    def step(self, state: State, word: Text) -> tuple[WordScore, State]:
        """Give the score of one word after `state`, and the state after it."""
        after = State()
        return WordScore(*self._advance(state, word, after)), after

    def predict(
        self, context: Text | State, n: int | None = 10, *, prefix: Text = "", bos: bool = True
    ) -> list[tuple[str, float]]:
        """List the `n` most probable next words that start with `prefix`, with their scores.

        `context` is the sentence so far, or a state. The marks and `<unk>` are left out.
        """
        state = context if isinstance(context, State) else self.state(context, bos=bos)
        return self._predict(state, prefix, whole(n, "n"))
