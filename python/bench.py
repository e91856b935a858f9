"""Times frostrie beside marisa-trie, DAWG2 and the built-in containers, and prints a table.

Run it from the root of a clone, after `benches/fetch-corpora.sh` and
`pip install DAWG2 language_data marisa-trie`.
"""

import functools
import importlib.metadata
import random
import sys
import time
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

import dawg
import marisa_trie

import frostrie
import frostrie.marisa

QUERIES = 200_000
ROUNDS = 7


def race(task: str, items: int, jobs: Mapping[str, Callable[[], object]], rounds: int) -> None:
    """Let the jobs take turns, and print the best time of each beside that of the last."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    peer = list(jobs)[-1]
    for name, seconds in best.items():
        print(f"| {task} | {name} | {seconds * 1e9 / items:.0f} ns | {seconds / best[peer]:.2f} |")


def memory(own: Any) -> int:
    """Give the bytes of a blob, or of a built-in container with all that it holds."""
    if isinstance(own, dict):
        return sys.getsizeof(own) + sum(map(memory, [*own, *own.values()]))
    if isinstance(own, set | list):
        return sys.getsizeof(own) + sum(map(memory, own))
    if isinstance(own, str | bytes):
        return sys.getsizeof(own)
    return len(own.tobytes() if hasattr(own, "tobytes") else bytes(own))


def hits(keys: Collection[str]) -> list[str]:
    """Draw keys as new strings, as they would come from a text."""
    return "\n".join(random.Random(1).choices(list(keys), k=QUERIES)).split("\n")


def each(
    rivals: Mapping[str, Any], job: Callable[[Any], object]
) -> dict[str, Callable[[], object]]:
    """Make a job for each rival."""
    return {name: functools.partial(job, own) for name, own in rivals.items()}


def words() -> None:
    """Compare sets of the english list."""
    keys = Path("corpora/english.txt").read_text(encoding="utf-8").splitlines()
    classes = {
        "frostrie": frostrie.Set,
        "frostrie.marisa": frostrie.marisa.Trie,
        "set": set,
        "DAWG2": dawg.CompletionDAWG,
        "marisa-trie": marisa_trie.Trie,
    }
    rivals = {name: build(keys) for name, build in classes.items()}
    for name, own in rivals.items():
        print(f"| english, memory | {name} | {memory(own)} bytes | |")
    queries = hits(keys)
    assert all(key in own for own in rivals.values() for key in queries)
    race("`key in words`", QUERIES, each(rivals, lambda own: [k in own for k in queries]), ROUNDS)
    frozen, built_in = rivals["frostrie"], rivals["set"]
    batches = {
        "frostrie": lambda: frozen.contains_many(queries),
        "a loop over `set`": lambda: [key in built_in for key in queries],
    }
    race("a batch", QUERIES, batches, ROUNDS)
    race("building", len(keys), each(classes, lambda build: build(keys)), 3)
    race(
        "listing",
        len(keys),
        each(rivals, lambda own: own.keys() if hasattr(own, "keys") else list(own)),
        3,
    )


def lemmas() -> None:
    """Compare multimaps of the German lemmas."""
    rows = map(str.split, Path("corpora/lemmas-de.pairs").read_text().splitlines())
    pairs = [(bytes.fromhex(key).decode(), bytes.fromhex(value)) for key, value in rows]
    classes = {
        "frostrie": frostrie.MultiMap,
        "frostrie.marisa": frostrie.marisa.BytesTrie,
        "dict": lambda pairs: {key: [value] for key, value in pairs},
        "DAWG2": dawg.BytesDAWG,
        "marisa-trie": marisa_trie.BytesTrie,
    }
    rivals = {name: build(pairs) for name, build in classes.items()}
    for name, own in rivals.items():
        print(f"| lemmas-de, memory | {name} | {memory(own)} bytes | |")
    queries = hits(rivals["dict"])
    assert all(own[key] == rivals["dict"][key] for own in rivals.values() for key in queries)
    race("`lemmas[key]`", QUERIES, each(rivals, lambda own: [own[k] for k in queries]), ROUNDS)
    race("building pairs", len(pairs), each(classes, lambda build: build(pairs)), 1)
    race(
        "listing pairs",
        len(pairs),
        each(rivals, lambda own: list(getattr(own, "pairs", own.items)())),
        1,
    )


def names() -> None:
    """Compare building the many small tries of names that language_data has."""
    files = importlib.metadata.files("language_data") or []
    paths = [str(file.locate()) for file in files if file.suffix == ".marisa"]
    tables = [marisa_trie.BytesTrie().load(path).items() for path in paths]
    classes = {"frostrie.marisa": frostrie.marisa.BytesTrie, "marisa-trie": marisa_trie.BytesTrie}
    for name, build in classes.items():
        size = sum(memory(build(pairs)) for pairs in tables)
        print(f"| {len(tables)} tries of names, memory | {name} | {size} bytes | |")
    jobs = each(classes, lambda build: [build(pairs) for pairs in tables])
    race("building those", sum(map(len, tables)), jobs, 2)


if __name__ == "__main__":
    print("| Task | Rival | Each | ÷ the last |\n|---|---|--:|--:|")
    words()
    lemmas()
    names()
