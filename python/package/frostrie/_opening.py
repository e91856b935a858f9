"""Opening a blob as the class that it is."""

from typing import TYPE_CHECKING, Any

from . import _files
from ._blob import is_text, naming
from ._dictionaries import Map, MultiMap, Set
from ._language_model import LanguageModel
from ._models import Ngrams, Rules, SuffixMap

if TYPE_CHECKING:
    from typing_extensions import Buffer


def frombuffer(buffer: "Buffer", *, keys: type = str, values: type | None = None) -> Any:
    """Read the blob in any buffer where it lies, and give an object of its class.

    `keys` is str or bytes, and so is `values` for a MultiMap. By default its values are str if all
    are UTF-8. A blob of up to 8 MiB has its checksum checked; for a larger one from elsewhere, call
    `verify`.

    The buffer must not change while the object lives. It cannot be resized or closed, and if it is
    writable, no other thread runs Python code during a query. Nothing can stop another process or
    native code from writing to it: if one may, pass `bytes(buffer)`, which is a copy.

    >>> list(frombuffer(bytes(Set(["yak"])), keys=bytes))
    [b'yak']
    """
    view, kind = _files.inspect(buffer)
    for model in (Rules, SuffixMap, Ngrams, LanguageModel):
        if kind in model._KINDS:
            return model._open(view)
    dictionary: Any = next(cls for cls in (Set, Map, MultiMap) if kind in cls._KINDS)
    return dictionary._open(view, is_text(keys), values and is_text(values))


def open(
    path: _files.FilePath, *, keys: type = str, values: type | None = None, mmap: bool = True
) -> Any:
    """Map a file, and read it as `frombuffer` does. The file is not kept open.

    The class of the result depends on the file. For a type checker, use
    `Set.open`, `Map.open` and so on.

    `save` may replace the file meanwhile. If anything may overwrite it in place or cut it short,
    which kills the reader of any mapped file, pass `mmap=False` to read it into memory.
    """
    with naming(path):
        return frombuffer(_files.load(path, is_mapped=mmap), keys=keys, values=values)
