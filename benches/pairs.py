"""Writes the corpora of lemmas and codes. Run by fetch-corpora.sh."""

import json
import struct
import sys
from pathlib import Path

import dawg
import pymorphy3_dicts_ru
from pair_files import write
from simplemma.strategies.dictionaries import DefaultDictionaryFactory


def main(cities: Path, out: Path) -> None:
    """Nothing was tuned on the last three languages."""
    for language in ["de", "es", "fi", "pl", "sw", "uk"]:
        lemmas = DefaultDictionaryFactory().get_dictionary(language)
        write(out / f"lemmas-{language}", ((form, lemmas[form].encode()) for form in lemmas))
    words = dawg.RecordDAWG(">HH").load(str(Path(pymorphy3_dicts_ru.get_path(), "words.dawg")))
    write(out / "russian-forms", ((form, struct.pack(">HH", *tag)) for form, tag in words.items()))
    places = json.loads(cities.read_bytes()).values()
    write(out / "city-country", ((at["name"], at["countrycode"].encode()) for at in places))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
