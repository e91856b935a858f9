"""`frostrie.marisa` beside marisa-trie itself."""

import pickle
import random
import subprocess
import sys

import marisa_trie
import pytest

import frostrie
from frostrie import marisa

RNG = random.Random(1)
KEYS = ["".join(RNG.choices("abé", k=RNG.randrange(1, 6))) for _ in range(300)]
CASES = {
    "Trie": (KEYS,),
    "BinaryTrie": ([key.encode() for key in KEYS],),
    "BytesTrie": ([(key, RNG.randbytes(2)) for key in KEYS],),
    "RecordTrie": (">Hb", [(key, (len(key), RNG.randrange(-9, 9))) for key in KEYS]),
    "StringTrie": ([(key, key[::-1]) for key in set(KEYS)],),
}


def test_the_constants_are_the_same():
    names = [name for name in dir(marisa_trie) if name.isupper() and name[0] != "_"]
    assert names and all(getattr(marisa, name) == getattr(marisa_trie, name) for name in names)


@pytest.mark.parametrize("name", CASES)
def test_each_class_answers_alike(name, tmp_path):
    own, peer = (
        getattr(module, name)(*CASES[name], order=module.LABEL_ORDER)
        for module in (marisa, marisa_trie)
    )
    assert {method for method in dir(peer) if method[0] != "_"} <= set(dir(own))
    assert len(own) == len(peer) and list(own) == list(peer)
    for text in ("", "a", "abé", "éééé", "z"):
        key = text.encode() if name == "BinaryTrie" else text
        assert (key in own) == (key in peer)
        assert own.keys(key) == peer.keys(key) and own.prefixes(key) == peer.prefixes(key)
        if hasattr(peer, "key_id"):
            assert own.items(key) == [(key, own[key]) for key in peer.keys(key)]
        else:
            assert own.items(key) == peer.items(key) and own.get(key) == peer.get(key)

    empty = getattr(marisa, name)(*CASES[name][:-1])
    own.save(tmp_path / "own")
    assert empty.mmap(tmp_path / "own") == pickle.loads(pickle.dumps(own)) == own
    peer.save(str(tmp_path / "peer"))
    for load in (empty.load, frostrie.open):
        with pytest.raises(ValueError, match=r"frostrie\.marisa convert"):
            load(tmp_path / "peer")


def convert(*arguments):
    command = [sys.executable, "-m", "frostrie.marisa", "convert", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("name", CASES)
def test_converting_keeps_the_entries_and_the_old_file(name, tmp_path):
    path = tmp_path / "old.marisa"
    getattr(marisa_trie, name)(*CASES[name]).save(str(path))
    original, wanted = path.read_bytes(), getattr(marisa, name)(*CASES[name])
    assert convert(path).returncode == 0 and convert("--replace", path).returncode == 0
    for converted in (tmp_path / "old.frost", path):
        assert getattr(marisa, name)(*CASES[name][:-1]).load(converted) == wanted
    assert (tmp_path / "old.marisa.orig").read_bytes() == original


def test_converting_reports_each_bad_file_and_goes_on(tmp_path):
    good = marisa_trie.Trie(KEYS).tobytes()
    files = {"text": b"words", "cut": good[:99], "taken": good, "taken.frost": b"x", "good": good}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    run = convert(*(tmp_path / name for name in ("text", "cut", "absent", "taken", "good")))
    assert run.returncode == 2 and len(run.stderr.splitlines()) == 5
    assert (tmp_path / "taken.frost").read_bytes() == b"x"
    assert frostrie.open(tmp_path / "good.frost") == set(KEYS)


@pytest.mark.parametrize("separator", [b"\x01", b"c"])
def test_a_separator_decides_the_order(separator):
    own, peer = (
        module.BytesTrie(*CASES["BytesTrie"], value_separator=separator, order=module.LABEL_ORDER)
        for module in (marisa, marisa_trie)
    )
    assert own.items() == peer.items()
