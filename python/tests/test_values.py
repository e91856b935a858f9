"""Compressed values and records."""

import pickle

import pytest

import frostrie
from frostrie import Map, MultiMap, Set, SuffixMap, marisa

WORDS = ["a small", "a large", "an old", "kind of bird", "sort of boat", "frá Íslandi"]
GLOSSES = {
    f"k{id:04}": " ".join(WORDS[id // 6**place % 6] for place in range(4)) for id in range(1200)
}
RECORDS = {key: {"gloss": text, "tags": [len(text), None, 0.5]} for key, text in GLOSSES.items()}


@pytest.mark.parametrize(
    "entries", [GLOSSES, {key: text.encode() for key, text in GLOSSES.items()}, RECORDS]
)
def test_a_compressed_map_is_smaller_and_answers_alike(entries):
    whole, small = Map(entries), Map(entries, compress=True)
    assert len(bytes(small)) < len(bytes(whole)) / 2
    for copy in (
        whole,
        small,
        pickle.loads(pickle.dumps(small)),
        frostrie.frombuffer(bytes(small)),
    ):
        copy.verify()
        assert copy == entries and copy.get("absent") is None
        assert copy.get_many(["k0007", "k"]) == [entries["k0007"], None]
        assert copy.suggest("x0007", 1) == [(("k0007", entries["k0007"]), 1)]
        assert copy.cursor().step("k1199").value == entries["k1199"]
    assert bytes(whole.union(small)) == bytes(small)
    assert small.intersection(Set(["k0007"])) == {"k0007": entries["k0007"]}


def test_records_may_be_any_json_and_nothing_else():
    assert Map({"a": [1], "b": "text", "c": None}) == {"a": [1], "b": "text", "c": None}
    assert Map({"a": 1}, values=dict)["a"] == 1
    with pytest.raises(TypeError, match="the record of 'b'"):
        Map({"a": [], "b": [{1}]})
    with pytest.raises(ValueError, match="the record of 'a'"):
        Map({"a": [float("nan")]})
    with pytest.raises(TypeError, match="cannot merge"):
        Map({"a": []}).union(Map({"b": "text"}))
    with pytest.raises(TypeError, match="values are int"):
        SuffixMap({"a": []})
    with pytest.raises(ValueError, match="leave out compress"):
        Map({"a": 1}, compress=True)


def test_multimaps_and_marisas_classes_compress_by_themselves():
    limit = len(bytes(Map(GLOSSES))) / 2
    assert len(bytes(MultiMap(GLOSSES))) < limit
    for trie in (
        marisa.StringTrie(GLOSSES.items()),
        marisa.BytesTrie((key, text.encode()) for key, text in GLOSSES.items()),
    ):
        assert len(trie.tobytes()) < limit
        assert type(trie)().frombytes(trie.tobytes())["k0001"] in (
            GLOSSES["k0001"],
            [GLOSSES["k0001"].encode()],
        )
