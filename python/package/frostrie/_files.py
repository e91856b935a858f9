"""Blobs in buffers and in files."""

import builtins
import mmap
import os
import secrets
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from . import _native

if TYPE_CHECKING:
    from typing_extensions import Buffer

FilePath: TypeAlias = "str | bytes | os.PathLike[str] | os.PathLike[bytes]"

_CONVERSION = """\
this was written by marisa-trie. Load it once with that package and save it again, with the class \
that wrote it in place of Trie, and .items() in place of .keys() if it has values:
    import frostrie.marisa, marisa_trie
    frostrie.marisa.Trie(marisa_trie.Trie().load(old).keys()).save(new)"""


def inspect(buffer: "Buffer") -> tuple[memoryview, str]:
    """Give a view of the blob in `buffer`, and its kind. Only scattered bytes are copied."""
    try:
        view = memoryview(buffer)
    except TypeError:
        raise TypeError(f"got {type(buffer).__name__}; give bytes, or open() a path") from None
    view = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
    if bytes(view[:16]).startswith((b"We love Marisa.", b"STRTRIE")):
        raise ValueError(_CONVERSION)
    return view, _native.kind_of(view)


def load(path: FilePath, *, is_mapped: bool) -> "Buffer":
    """Map a file, or read one that is not to be mapped or cannot be, such as a pipe."""
    with builtins.open(os.fspath(path), "rb") as file:
        try:
            return (
                mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if is_mapped else file.read()
            )
        except (OSError, ValueError):
            return file.read()


def save(path: FilePath, blob: memoryview) -> None:
    """Write beside `path` and then rename, so that its readers and its old bytes are safe."""
    given = Path(os.fsdecode(path))
    if given.exists() and not given.is_file():
        given.write_bytes(blob)
        return
    target = given.resolve()
    pending = target.with_name(f".frostrie-{secrets.token_hex(8)}")
    try:
        with pending.open("xb") as file:
            file.write(blob)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, pending)
        pending.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(given)) from None
    finally:
        pending.unlink(missing_ok=True)
