"""Blobs in buffers and in files."""

import builtins
import contextlib
import os
from typing import TYPE_CHECKING, TypeAlias

from . import _native

if TYPE_CHECKING:
    from typing_extensions import Buffer

FilePath: TypeAlias = "str | bytes | os.PathLike[str] | os.PathLike[bytes]"

#: What the files of marisa-trie start with. Those of its StringTrie have the second.
MARISA_MAGIC = (b"We love Marisa.", b"STRTRIE")


def inspect(buffer: "Buffer") -> tuple[memoryview, str]:
    """Give a view of the blob in `buffer`, and its kind. Only scattered bytes are copied."""
    try:
        view = memoryview(buffer)
    except TypeError:
        raise TypeError(f"got {type(buffer).__name__}; give bytes, or open() a path") from None
    view = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
    if bytes(view[:16]).startswith(MARISA_MAGIC):
        raise ValueError(
            "this was written by marisa-trie; convert it with: "
            "python -m frostrie.marisa convert FILE"
        )
    return view, _native.kind_of(view)


def load(path: FilePath, *, is_mapped: bool) -> "Buffer":
    """Map a file, or read one that is not to be mapped or cannot be, such as a pipe."""
    with builtins.open(os.fspath(path), "rb") as file:
        size = os.fstat(file.fileno()).st_size
        if is_mapped and size:
            with contextlib.suppress(OSError, ValueError):
                return _native.map_file(file.fileno(), size)
        return file.read()


def save(path: FilePath, blob: memoryview) -> None:
    """Write beside `path` and then rename, with the code that the command uses."""
    _native.save(os.fsdecode(path), blob)
