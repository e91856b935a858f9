"""Every query against the built-in containers."""

import itertools
import pickle
import random
import re
import subprocess
import sys
from collections import Counter, abc
from pathlib import Path

import pytest

import frostrie
from frostrie import Map, MultiMap, Ngrams, Rules, Set, SuffixMap


def words(seed, count, binary=False):
    rng = random.Random(seed)
    made = ["".join(rng.choices("ab\0é😀", k=rng.randrange(6))) for _ in range(count)]
    return [word.encode()[:7] for word in made] if binary else made


@pytest.mark.parametrize("binary", [False, True])
def test_a_set_agrees(binary):
    model, probes = sorted(set(words(1, 5000, binary))), words(2, 60, binary)
    own = Set(iter(model[::-1]), ids=True)
    assert isinstance(own, abc.Set) and own == set(model) and hash(own) == hash(frozenset(model))
    assert list(own) == model and list(reversed(own)) == model[::-1]
    assert [own.id(key) for key in model] == list(range(len(model)))
    assert [own.key(id) for id in range(len(model))] == model
    assert own.contains_many([*probes, 1]) == [key in model for key in [*probes, 1]]
    for low, high in itertools.pairwise(probes):
        assert list(own.range(low, high)) == [key for key in model if low <= key < high]
        under = [key for key in model if key.startswith(low)]
        assert list(own.starting_with(low)) == under and own.count(low) == len(under)
        assert own.complete(low, 3) == under[:3]
        assert own.prefixes(low) == [key for key in model if low.startswith(key)]
        text = low + high
        spans = [(a, b) for a in range(len(text)) for b in range(a + 1, len(text) + 1)]
        found = [(a, b, text[a:b]) for a, b in spans if text[a:b] in model]
        assert own.scan(text, overlapping=True) == found


def test_set_operations_agree():
    a, b = set(words(1, 200)), set(words(2, 200))
    for other in (b, Set(b)):
        assert Set(a).union(other) == Set(a) | other == a | b
        assert Set(a).intersection(other) == Set(a) & other == a & b
        assert Set(a).difference(other) == Set(a) - other == a - b
        assert Set(a) ^ other == a ^ b
    assert b - Set(a) == b - a and Set(a & b) <= b


@pytest.mark.parametrize(
    "make", [lambda n: n << 50, lambda n: -n / 7, str, lambda n: b"%d\xff" % n]
)
def test_a_map_agrees(make):
    model = {key: make(index) for index, key in enumerate(words(1, 3000))}
    own, probes = Map(model), words(2, 200)
    assert isinstance(own, abc.Mapping) and own == model
    assert list(own.items()) == sorted(model.items())
    assert list(own.values()) == [model[key] for key in sorted(model)]
    assert own.get_many(probes, 0) == [own.get(key, 0) for key in probes]
    assert own.get_many(probes) == [model.get(key) for key in probes]
    assert own.grep("a.b?") == [
        own for own in sorted(model.items()) if re.fullmatch("a.b?", own[0])
    ]
    assert own.intersection(Set(probes)) == {key: model[key] for key in probes if key in model}
    with pytest.raises(KeyError):
        own["absent"]


def test_a_dict_of_mixed_numbers_is_one_of_floats():
    assert Map({"a": 1, "b": 0.5}).complete("") == [("a", 1.0), ("b", 0.5)]


@pytest.mark.parametrize("binary", [False, True])
def test_a_multimap_agrees(binary):
    pairs = list(zip(words(1, 900), words(2, 900, binary), strict=True))
    model = {key: sorted({b for a, b in pairs if a == key}) for key, _ in pairs}
    own = MultiMap(pairs)
    assert own == model == MultiMap(model) and own.pair_count == len(set(pairs))
    assert list(own.pairs()) == sorted(set(pairs))
    assert all(own.cursor().step(key).value == values for key, values in model.items())
    assert own.difference(MultiMap(pairs[9:])) == MultiMap(set(pairs) - set(pairs[9:]))


def test_the_cursor_spells_every_key():
    def spelt(cursor, path):
        yield from [path] * cursor.is_key
        for char, child in cursor.children():
            yield from spelt(child, path + char)

    assert list(spelt(Set(words(1, 300)).cursor(), "")) == sorted(set(words(1, 300)))


@pytest.mark.parametrize("layout", ["louds", "packed"])
def test_ngrams_agree(layout):
    text = words(1, 500)
    model = Counter(tuple(text[at : at + n]) for n in (1, 2, 3) for at in range(len(text)))
    own = Ngrams(model, layout=layout)
    assert own == dict(model) and own.order == 3 and 7 not in own
    grams = [*model, ("absent",), ()]
    assert own.count_many(grams) == [model[gram] for gram in grams]


@pytest.mark.parametrize(
    "own",
    [
        Set([b"\xff"]),
        Map({"a": 0.5}),
        MultiMap({"a": [b"x"]}),
        Rules([("a", "b")]),
        SuffixMap({"a": 1}),
        Ngrams({"a b": 1}),
    ],
)
def test_every_kind_pickles_saves_and_opens(own, tmp_path):
    own.save(tmp_path / "blob")
    opened = frostrie.open(tmp_path / "blob", keys=bytes)
    for copy in (opened, pickle.loads(pickle.dumps(own))):
        copy.verify()
        assert type(copy) is type(own) and bytes(copy) == bytes(own)
    assert not isinstance(own, abc.Collection) or pickle.loads(pickle.dumps(own)) == own


def test_the_command_is_installed_and_writes_the_same_bytes():
    command = [Path(sys.executable).with_name("frostrie"), "build", "-", "-o", "-"]
    run = subprocess.run(command, input=b"yak\nant\n", capture_output=True, check=True)
    assert run.stdout == bytes(Set(["ant", "yak"]))
    assert subprocess.run([command[0], "get", "-", "bee"], input=run.stdout).returncode == 1
