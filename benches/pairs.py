"""Writes the corpora of pairs, and beside each the bytes that its peer takes.

A line of NAME.pairs has a key, a tab and a value in hex. Run by fetch-corpora.sh.
"""

import json
import struct
import sys
from collections.abc import Iterable
from pathlib import Path

import dawg
import marisa_trie
import pymorphy3_dicts_ru
from simplemma.strategies.dictionaries import DefaultDictionaryFactory


def write(path: Path, pairs: Iterable[tuple[str, bytes]]) -> None:
    """Writes the distinct pairs in order, and the size of marisa's `BytesTrie` of them."""
    rows = sorted({pair for pair in pairs if not {"\t", "\n"} & set(pair[0])})
    path.with_suffix(".pairs").write_bytes(
        "".join(f"{key}\t{value.hex()}\n" for key, value in rows).encode()
    )
    path.with_suffix(".marisa").write_text(str(len(marisa_trie.BytesTrie(rows).tobytes())))


def main(cities: Path, out: Path) -> None:
    """Nothing was tuned on the last three languages."""
    for language in ["de", "es", "fi", "pl", "sw", "uk"]:
        lemmas = DefaultDictionaryFactory().get_dictionary(language)
        write(out / f"lemmas-{language}", ((form, lemmas[form].encode()) for form in lemmas))
    words = dawg.RecordDAWG(">HH").load(str(Path(pymorphy3_dicts_ru.get_path(), "words.dawg")))
    write(out / "russian-forms", ((form, struct.pack(">HH", *own)) for form, own in words.items()))
    places = json.loads(cities.read_bytes()).values()
    write(out / "city-country", ((own["name"], own["countrycode"].encode()) for own in places))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
