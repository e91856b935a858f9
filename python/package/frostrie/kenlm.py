"""The classes of the `kenlm` module, for frostrie's models and for ARPA files.

    import frostrie.kenlm as kenlm

    model = kenlm.Model("english.frost")
    model.score("this is a sentence")

For a library that imports `kenlm` itself, such as pyctcdecode, first set
`sys.modules["kenlm"] = frostrie.kenlm`. KenLM's own binary files cannot be read.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from . import _files, _language_model
from ._language_model import Text
from ._native import State

__all__ = [
    "ARPALoadComplain",
    "Config",
    "FullScoreReturn",
    "LanguageModel",
    "LoadMethod",
    "Model",
    "State",
]

_BLOB_MAGIC = b"\xf5fro"


class LoadMethod:
    """How a blob is loaded. The last two read it into memory, and the others map it."""

    LAZY = 0
    POPULATE_OR_LAZY = 1
    POPULATE_OR_READ = 2
    READ = 3
    PARALLEL_READ = 4


class ARPALoadComplain:
    """When KenLM remarks that ARPA is slow to load. Here nothing is ever printed."""

    ALL = 0
    EXPENSIVE = 1
    NONE = 2


@dataclass
class Config:
    """The options of loading. Only `load_method` has an effect."""

    load_method: int = LoadMethod.POPULATE_OR_READ
    show_progress: bool = True
    arpa_complain: int = ARPALoadComplain.ALL


@dataclass(frozen=True)
class FullScoreReturn:
    """A word's log10 probability, the length that it matched, and whether it is unknown."""

    log_prob: float
    ngram_length: int
    oov: bool

    def __repr__(self) -> str:
        return f"FullScoreReturn({self.log_prob!r}, {self.ngram_length!r}, {self.oov!r})"


def _load(path: bytes, config: Config) -> _language_model.LanguageModel:
    """Open a blob, or import whatever else the file is as ARPA."""
    with open(path, "rb") as file:
        if not file.peek(len(_BLOB_MAGIC)).startswith(_BLOB_MAGIC):
            return _language_model.LanguageModel._import(file, None)
    is_mapped = config.load_method not in (LoadMethod.READ, LoadMethod.PARALLEL_READ)
    return _language_model.LanguageModel._open(_files.load(path, is_mapped=is_mapped))


class Model:
    """A model from a frostrie blob, or from an ARPA file that is packed with gzip or not.

    ARPA is imported anew each time, so for a large model run `frostrie lm import` once. Scores are
    base-10 logarithms. As in KenLM, a pickle holds only the path.
    """

    def __init__(self, path: _files.FilePath, config: Config | None = None) -> None:
        #: The absolute path of the file.
        self.path = os.path.abspath(os.fsencode(path))
        try:
            self._model = _load(self.path, config or Config())
        except (OSError, ValueError) as error:
            raise OSError(f"Cannot read model '{os.fsdecode(path)}' ({error})") from error

    @property
    def order(self) -> int:
        """The most words in an n-gram."""
        return self._model.order

    def score(self, sentence: Text, bos: bool = True, eos: bool = True) -> float:
        """Give the log probability of `sentence`, after `<s>` if `bos`, with `</s>` if `eos`."""
        return self._model._score(sentence, bool(bos), bool(eos))[0]

    def perplexity(self, sentence: Text) -> float:
        """Give the perplexity of `sentence` with both of its marks."""
        return self._model._score(sentence, True, True)[3]

    def full_scores(
        self, sentence: Text, bos: bool = True, eos: bool = True
    ) -> Iterator[tuple[float, int, bool]]:
        """Yield each word's log probability, the length that it matched, and if it is unknown."""
        yield from self._model._word_scores(sentence, bool(bos), bool(eos))

    def BeginSentenceWrite(self, state: State) -> None:
        """Set `state` to the start of a sentence."""
        self._model._write_state("", True, state)

    def NullContextWrite(self, state: State) -> None:
        """Set `state` to have no context."""
        self._model._write_state("", False, state)

    def BaseScore(self, in_state: State, word: Text, out_state: State) -> float:
        """Give the log probability of `word` after `in_state`, and set `out_state` to follow it."""
        return self._model._advance(in_state, word, out_state)[0]

    def BaseFullScore(self, in_state: State, word: Text, out_state: State) -> FullScoreReturn:
        """Do as `BaseScore` does, and tell more about the word."""
        return FullScoreReturn(*self._model._advance(in_state, word, out_state))

    def __contains__(self, word: Text) -> bool:
        return word in self._model

    def __repr__(self) -> str:
        return f"<Model from {os.path.basename(self.path)!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.path,)


class LanguageModel(Model):
    """The older name of `Model`."""
