#!/usr/bin/env python3
"""Writes src/unicode/tables/ from the Unicode Character Database.

usage: scripts/unicode-tables.py [FOLDER]

FOLDER holds the database. The default is where Debian's `unicode-data` puts it.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

DATABASE = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode")
TABLES = Path(__file__).resolve().parent.parent / "src/unicode/tables"

# Scripts written without spaces, beside those of South East Asia that have Line_Break=SA.
UNSPACED_SCRIPTS = "Han Hiragana Katakana Bopomofo Yi Tangut Nushu Balinese Javanese"
# Scripts whose marks writers often leave out. "Inherited" has the accents that scripts share.
ACCENTED_SCRIPTS = (
    "Inherited Latin Greek Cyrillic Coptic Glagolitic Hebrew Arabic Syriac Samaritan Mandaic Nko"
    " Ethiopic Hangul"
)
NARROW_NO_BREAK_SPACE = 0x202F
TATWEEL = 0x640
ZERO_WIDTH_JOINER = 0x200D
SCRIPT_SIZE = 32
# The limits of the packed rows in src/unicode/rows.rs.
ROLES_END = 0x20000
MAX_ROLE_RUN = 8191
MAX_CASE_RUN = 128


def rows(name: str) -> Iterator[list[str]]:
    """The fields of each line of a file of the database."""
    for line in (DATABASE / name).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def having(name: str, values: str) -> set[int]:
    """The code points to which a file gives any of `values`."""
    wanted = values.split()
    found: set[int] = set()
    for span, value, *_ in rows(name):
        if value in wanted:
            first, _dots, last = span.partition("..")
            found.update(range(int(first, 16), int(last or first, 16) + 1))
    assert found, f"{name} has no {values}"
    return found


def in_categories(categories: str) -> set[int]:
    return having("extracted/DerivedGeneralCategory.txt", categories)


def ranges(points: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of `points`."""
    runs: list[tuple[int, int]] = []
    for point in sorted(points):
        if runs and runs[-1][1] + 1 == point:
            runs[-1] = (runs[-1][0], point)
        else:
            runs.append((point, point))
    return runs


def role_rows() -> list[str]:
    """The role in words of each character below `ROLES_END`, as runs."""
    breaks = "auxiliary/WordBreakProperty.txt"
    alphanumeric = having("DerivedCoreProperties.txt", "Alphabetic") | in_categories("Nd Nl No")
    marks = having(breaks, "Extend Format ZWJ")
    marks |= having("auxiliary/GraphemeBreakProperty.txt", "Extend SpacingMark")
    unspaced = having("LineBreak.txt", "SA") | having("Scripts.txt", UNSPACED_SCRIPTS)
    stackers = having("IndicSyllabicCategory.txt", "Invisible_Stacker Virama")
    joiners = stackers & unspaced | {ZERO_WIDTH_JOINER}

    # Kana's length and repeat signs belong to no one script.
    unspaced |= having("ScriptExtensions.txt", "Hani") | having("PropList.txt", "Ideographic")
    unspaced = (unspaced & alphanumeric) - having(breaks, "Numeric") | having(breaks, "Katakana")
    emoji = having("emoji/emoji-data.txt", "Extended_Pictographic")
    alone = (unspaced | emoji | having(breaks, "Regional_Indicator")) - marks

    letters = alphanumeric | having(breaks, "ALetter Hebrew_Letter Numeric ExtendNumLet")
    letters.remove(NARROW_NO_BREAK_SPACE)

    unassigned = in_categories("Cn") - having("PropList.txt", "Noncharacter_Code_Point")
    roles = ["Separator"] * (ROLES_END + 1)
    for role, points in ("Letter", letters), ("Alone", alone), ("Mark", marks), ("Joiner", joiners):
        for point in points:
            roles[min(point, ROLES_END)] = role
    for first, last in ranges(point for point in unassigned - alone if point < ROLES_END):
        size = last + 1 - first
        roles[first : last + 1] = [likely_role(roles[first - 1], roles[last + 1], size)] * size

    runs = [(role, len(list(run))) for role, run in groupby(roles[:ROLES_END])]
    return [
        f"{role.lower()}({min(left, MAX_ROLE_RUN)})"
        for role, size in runs
        for left in range(size, 0, -MAX_ROLE_RUN)
    ]


def likely_role(before: str, after: str, size: int) -> str:
    """The role of what Unicode may later add in a gap. A gap with room for a script is letters."""
    if size >= SCRIPT_SIZE and "Alone" not in (before, after):
        return "Letter"
    return min(before, after, key=["Letter", "Alone", "Separator", "Mark", "Joiner"].index)


def capital_rows() -> list[str]:
    """Runs of evenly spaced small letters that are all as far from their capitals."""
    runs: list[list[int]] = []
    capitals = {int(row[0], 16): int(row[12], 16) for row in rows("UnicodeData.txt") if row[12]}
    for small, capital in capitals.items():
        run = runs[-1] if runs else None
        if run and capital - small == capitals[run[0]] - run[0] and small - run[0] < MAX_CASE_RUN:
            step = small - run[-1]
            if step <= 2 and (len(run) == 1 or step == run[1] - run[0]):
                run.append(small)
                continue
        runs.append([small])
    steps = [run[1] - run[0] if len(run) > 1 else 1 for run in runs]
    return [
        f"run(0x{run[0]:X}, 0x{run[-1]:X}, {step}, 0x{capitals[run[0]]:X})"
        for run, step in zip(runs, steps, strict=True)
    ]


def combining_classes() -> dict[int, int]:
    return defaultdict(int, {int(row[0], 16): int(row[3]) for row in rows("UnicodeData.txt")})


def sound_marks() -> set[int]:
    """Vowels, tones and the like that have the combining class of an accent."""
    like_accents = {
        point
        for point, combining in combining_classes().items()
        if combining == 1 or 10 <= combining <= 36 or combining >= 200
    }
    chanted = having("IndicSyllabicCategory.txt", "Cantillation_Mark")
    return like_accents - having("Scripts.txt", ACCENTED_SCRIPTS) - chanted


def bound_pairs() -> set[tuple[int, int]]:
    """Neighbours in a decomposition, if the first is a symbol or the second has no class."""
    parts = {
        int(row[0], 16): [int(part, 16) for part in row[5].split()]
        for row in rows("UnicodeData.txt")
        if row[5] and not row[5].startswith("<")
    }

    def decomposed(point: int) -> list[int]:
        if point not in parts:
            return [point]
        return [leaf for part in parts[point] for leaf in decomposed(part)]

    classes = combining_classes()
    symbols = in_categories("Sm Sc Sk So")
    pairs = set()
    for point in parts:
        base, *rest = decomposed(point)
        for part in rest:
            if base in symbols or classes[part] == 0:
                pairs.add((base, part))
            if classes[part] == 0:
                base = part
    return pairs


def char_pairs(pairs: Iterable[tuple[int, int]]) -> list[str]:
    return [f"('\\u{{{first:X}}}', '\\u{{{second:X}}}')" for first, second in sorted(pairs)]


def table(comment: str, name: str, row_type: str, items: list[str]) -> str:
    """A static array in Rust, with as many items on a line as fit."""
    lines = ["   "]
    for item in items:
        if len(lines[-1]) + len(item) + 2 > 100:
            lines.append("   ")
        lines[-1] += f" {item},"
    head = f"pub static {name}: [{row_type}; {len(items)}] = ["
    return "\n".join([f"/// {comment}", "#[rustfmt::skip]", head, *lines, "];"])


def write(name: str, *items: str) -> None:
    title = (DATABASE / "Scripts.txt").read_text(encoding="utf-8").partition("\n")[0]
    version = title.removeprefix("# Scripts-").removesuffix(".txt")
    head = (
        f"//! Written by `scripts/unicode-tables.py` from the Unicode Character Database {version},"
        "\n//! which is © Unicode, Inc., under the Unicode License."
    )
    (TABLES / name).write_text("\n\n".join([head, *items]) + "\n", encoding="utf-8")


def main() -> None:
    write(
        "roles.rs",
        "use crate::unicode::rows::{RoleRun, alone, joiner, letter, mark, separator};",
        table("The roles of characters in words, from U+0000 on.", "ROLES", "RoleRun", role_rows()),
    )
    write(
        "capitals.rs",
        "use crate::unicode::rows::{CaseRun, run};",
        table("Small letters and their capitals, in order.", "CAPITALS", "CaseRun", capital_rows()),
    )
    ignorable = having("DerivedCoreProperties.txt", "Default_Ignorable_Code_Point") | {TATWEEL}
    write(
        "folding.rs",
        table(
            "The first and last of each range of default-ignorable characters, and the tatweel.",
            "IGNORABLE",
            "(char, char)",
            char_pairs(ranges(ignorable)),
        ),
        table(
            "Likewise for the marks that spell a sound, but have an accent's combining class.",
            "SOUND_MARKS",
            "(char, char)",
            char_pairs(ranges(sound_marks())),
        ),
        table(
            "Pairs that compose: a symbol and its mark, or two parts of one letter or vowel sign.",
            "BOUND_PAIRS",
            "(char, char)",
            char_pairs(bound_pairs()),
        ),
    )


if __name__ == "__main__":
    main()
