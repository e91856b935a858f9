"""Writes the corpora whose values are strings, and their sizes under gzip and zstd.

The values of city-aliases also become a list, of names in many scripts.

It takes the folder of the unpacked Debian packages, the file of cities, and the folder to write to.
Run by fetch-corpora.sh.
"""

import csv
import gzip
import itertools
import json
import re
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

import marisa_trie
import zstandard
from pair_files import write

Pairs = Iterator[tuple[str, str]]


def messages(catalogue: Path) -> Pairs:
    """The messages of a compiled gettext catalogue and their translations, without the plurals."""
    data = catalogue.read_bytes()
    count, originals, translations = struct.unpack_from("<III", data, 8)

    def string(table: int, index: int) -> str:
        length, start = struct.unpack_from("<II", data, table + 8 * index)
        return data[start : start + length].decode()

    pairs = ((string(originals, index), string(translations, index)) for index in range(count))
    return ((message, text) for message, text in pairs if message and "\0" not in message)


def vendors(table: Path) -> Pairs:
    """Each assigned prefix of hardware addresses, and its organisation."""
    with table.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            yield row["Assignment"], row["Organization Name"].strip()


def split_lines(path: Path, encoding: str = "utf-8") -> Pairs:
    """The first field of each line, and the rest."""
    for line in path.read_text(encoding).splitlines():
        key, _, rest = line.partition(" ")
        yield key, rest


def glosses(folder: Path) -> Pairs:
    """Each word of each of WordNet's synsets, and the synset's gloss."""
    for path in folder.glob("data.*"):
        for line in path.read_text().splitlines():
            if not line.startswith(" "):
                head, _, gloss = line.partition("|")
                fields = head.split()
                words = fields[4 : 4 + 2 * int(fields[3], 16) : 2]
                yield from ((word, gloss.strip()) for word in words)


def zstd_size(rows: list[tuple[str, bytes]]) -> int:
    """The keys in marisa, and each key's values in a bare zstd frame that has a packed offset.

    It takes the better of two sizes of trained dictionary.
    """
    groups = itertools.groupby(rows, key=lambda row: row[0])
    records = [b"\n".join(value for _, value in group) for _, group in groups]
    bare = zstandard.ZstdCompressionParameters.from_level(
        12, format=zstandard.FORMAT_ZSTD1_MAGICLESS, write_content_size=False, write_dict_id=False
    )

    def size(dictionary_bytes: int) -> int:
        dictionary = zstandard.train_dictionary(dictionary_bytes, [*records], k=200, d=8)
        dictionary.precompute_compress(compression_params=bare)
        compressor = zstandard.ZstdCompressor(dict_data=dictionary, compression_params=bare)
        frames = sum(len(compressor.compress(record)) for record in records)
        return len(dictionary) + frames + len(records) * frames.bit_length() // 8

    total = sum(map(len, records))
    keys = marisa_trie.Trie([key for key, _ in rows])
    return len(keys.tobytes()) + min(size(total // 64), size(total // 16))


def main(debian: Path, cities: Path, out: Path) -> None:
    """Nothing was tuned on the last three."""
    share = debian / "usr/share"
    sounds = split_lines(share / "pocketsphinx/model/en-us/cmudict-en-us.dict")
    places = json.loads(cities.read_bytes()).values()
    corpora = {
        "messages": messages(share / "locale/de/LC_MESSAGES/git.mo"),
        "vendors": vendors(share / "ieee-data/oui.csv"),
        "pronunciations": ((re.sub(r"\(\d+\)$", "", word), rest) for word, rest in sounds),
        "glosses": glosses(share / "wordnet"),
        "edict": iter(list(split_lines(share / "edict/edict", "euc-jp"))[1:]),
        "city-aliases": ((at["name"], name) for at in places for name in at["alternatenames"]),
        "messages-bg": messages(share / "locale/bg/LC_MESSAGES/git.mo"),
        "messages-zh": messages(share / "locale/zh_CN/LC_MESSAGES/git.mo"),
        "kanji": split_lines(share / "edict/kanjidic", "euc-jp"),
    }
    for name, pairs in corpora.items():
        rows = write(out / name, ((key, value.encode()) for key, value in pairs if value))
        if name == "city-aliases":
            aliases = sorted({value for _, value in rows})
            (out / "aliases.txt").write_bytes(b"".join(alias + b"\n" for alias in aliases))
        table = "".join(f"{key}\t{value.decode()}\n" for key, value in rows).encode()
        (out / f"{name}.gzip").write_text(str(len(gzip.compress(table))))
        (out / f"{name}.zstd").write_text(str(zstd_size(rows)))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
