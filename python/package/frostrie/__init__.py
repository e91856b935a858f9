"""Small, fast, read-only string sets, maps, inflection rules, n-gram counts and language models.

>>> import frostrie
>>> counts = frostrie.Map({"the": 900, "then": 40, "they": 70})
>>> counts["then"], counts.complete("the", 2)
(40, [('the', 900), ('they', 70)])

Each object is one blob of bytes that is queried where it lies. `save` writes it, `open` maps it
again, and the Rust, JavaScript and C libraries read the same file.
"""

from . import _native
from ._dictionaries import Map, MultiMap, Set
from ._language_model import LanguageModel, TextScore, WordScore
from ._models import Ngrams, Rules, SuffixMap
from ._native import Cursor, State
from ._opening import frombuffer, open

__version__ = _native.VERSION

__all__ = [
    "Cursor",
    "LanguageModel",
    "Map",
    "MultiMap",
    "Ngrams",
    "Rules",
    "Set",
    "State",
    "SuffixMap",
    "TextScore",
    "WordScore",
    "frombuffer",
    "open",
]
