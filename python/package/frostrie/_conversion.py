"""`python -m frostrie.marisa convert`, which turns the files of marisa-trie into frostrie's."""

import argparse
import importlib
import os
import sys
from pathlib import Path
from typing import Any

from . import _files
from ._blob import Blob
from ._dictionaries import Map, MultiMap, Set

_CLASSES = ("Trie", "BinaryTrie", "BytesTrie", "RecordTrie", "StringTrie")


def _is_text(key: bytes) -> bool:
    return key.decode(errors="ignore").encode() == key


def _guess_class(keys: list[bytes], separator: bytes) -> str:
    """Tell which class wrote `keys`. A file does not say, and a BytesTrie joins key and value."""
    if not keys:
        raise ValueError("it is empty, so its class cannot be told; give --class")
    if all(separator in key and _is_text(key.partition(separator)[0]) for key in keys):
        return "BytesTrie"
    return "Trie" if all(map(_is_text, keys)) else "BinaryTrie"


def _converted(marisa: Any, data: bytes, name: str | None, separator: bytes) -> tuple[Blob, str]:
    """Give the blob for the bytes of one of marisa's files, and the class that is to load it."""
    if not data.startswith(_files.MARISA_MAGIC):
        raise ValueError("it is no file of marisa-trie; leave it out")
    if data.startswith(_files.MARISA_MAGIC[1]):
        items = marisa.StringTrie().frombytes(data).iteritems()
        return Map(items, keys=str, values=str, compress=True), "StringTrie"
    keys: list[bytes] = marisa.BinaryTrie().frombytes(data).keys()
    name = name or _guess_class(keys, separator)
    if name in ("BytesTrie", "RecordTrie"):
        if not all(separator in key for key in keys):
            raise ValueError(f"a key lacks the separator {separator!r}; give --separator")
        parts = (key.partition(separator) for key in keys)
        pairs = ((key.decode(), value) for key, _, value in parts)
        return MultiMap(pairs, keys=str, values=bytes), "BytesTrie or RecordTrie"
    if name == "StringTrie" or (name == "Trie" and not all(map(_is_text, keys))):
        raise ValueError(f"it is no {name}; leave out --class")
    return Set(keys, ids=True, keys=bytes), f"{name}, with new ids"


def _save(blob: Blob, original: bytes, path: Path, *, replace: bool) -> Path:
    """Write the new file, and tell where. No file is lost, so none that exists is written over."""
    beside = path.with_name(path.name + ".orig") if replace else path.with_suffix(".frost")
    if os.path.lexists(beside):
        raise ValueError(f"{beside} exists and would be lost; move it away")
    if replace:
        _files.save(beside, memoryview(original))
    blob.save(path if replace else beside)
    return path if replace else beside


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m frostrie.marisa")
    convert = parser.add_subparsers(required=True, dest="command").add_parser(
        "convert",
        help="turn files of marisa-trie into frostrie's",
        description="Writes NAME.frost beside each NAME.marisa. It needs the package marisa-trie.",
    )
    convert.add_argument("files", nargs="+", type=Path, metavar="FILE")
    convert.add_argument(
        "--replace", action="store_true", help="write to FILE itself, and keep the old as FILE.orig"
    )
    convert.add_argument(
        "--class",
        dest="name",
        choices=_CLASSES,
        help="the class that wrote the files; by default it is told from their keys",
    )
    convert.add_argument(
        "--separator",
        type=bytes.fromhex,
        default=b"\xff",
        metavar="HEX",
        help="the value_separator of a BytesTrie or a RecordTrie; ff by default",
    )
    return parser


def main() -> int:
    """Convert the files that the command line names, and give the exit status."""
    parser = _parser()
    arguments = parser.parse_args()
    try:
        marisa = importlib.import_module("marisa_trie")
    except ImportError:
        parser.exit(2, "only marisa-trie can read its files; run: pip install marisa-trie\n")
    status = 0
    for path in arguments.files:
        try:
            original = path.read_bytes()
            blob, name = _converted(marisa, original, arguments.name, arguments.separator)
            target = _save(blob, original, path, replace=arguments.replace)
            sizes = f"{len(bytes(blob))} bytes, from {len(original)}"
            print(f"{target}: {name}; {sizes}", file=sys.stderr)
        except (OSError, ValueError, RuntimeError) as error:
            print(f"{path}: {error}", file=sys.stderr)
            status = 2
    return status
