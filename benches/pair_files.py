"""The files of a corpus of pairs.

A line of NAME.pairs has a key and a value, both in hex, with a tab between. NAME.marisa has the
size of marisa's `BytesTrie` of the pairs.
"""

from collections.abc import Iterable
from pathlib import Path

import marisa_trie


def write(path: Path, pairs: Iterable[tuple[str, bytes]]) -> list[tuple[str, bytes]]:
    """Writes both files for the distinct pairs, and gives those in order."""
    rows = sorted(set(pairs))
    lines = (f"{key.encode().hex()}\t{value.hex()}\n" for key, value in rows)
    path.with_suffix(".pairs").write_bytes("".join(lines).encode())
    path.with_suffix(".marisa").write_text(str(len(marisa_trie.BytesTrie(rows).tobytes())))
    return rows
