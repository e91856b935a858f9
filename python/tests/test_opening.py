"""Opening a file as a given class, and closing it."""

import importlib.metadata
import mmap

import pytest

import frostrie
from frostrie import LanguageModel, Map, MultiMap, Ngrams, Rules, Set, SuffixMap

pytestmark = pytest.mark.filterwarnings("ignore:the text is too small")

CASES = [
    (Set, (["a"],), lambda blob: "a" in blob),
    (Map, ({"a": 1},), lambda blob: blob["a"]),
    (MultiMap, ({"a": "b"},), lambda blob: blob.get("a")),
    (Rules, ([("a", "b")],), lambda blob: blob.apply("a")),
    (SuffixMap, ({"a": 1},), lambda blob: blob.get("a")),
    (Ngrams, ({"a b": 1},), lambda blob: blob["a b"]),
    (LanguageModel, (["a b"], 2), lambda blob: blob.score("a")),
]


@pytest.mark.parametrize(("cls", "arguments", "query"), CASES)
def test_each_class_opens_only_its_own_files_and_closes_them(cls, arguments, query, tmp_path):
    path = tmp_path / "blob"
    cls(*arguments).save(path)
    with cls.open(path) as blob:
        assert type(blob) is cls and query(blob)
    blob.close()
    assert "closed" in repr(blob)
    for call in (query, cls.verify):
        with pytest.raises(ValueError, match="closed"):
            call(blob)
    with pytest.raises(ValueError, match="blob: the blob is a"):
        (Map if cls is Set else Set).open(path)


def test_a_map_checks_the_type_of_its_values(tmp_path):
    Map({"a": {"b": 1}}).save(tmp_path / "blob")
    assert Map.open(tmp_path / "blob", keys=bytes, values=dict[str, int]) == {b"a": {"b": 1}}
    with pytest.raises(ValueError, match="json-map"):
        Map.open(tmp_path / "blob", values=str)


def test_closing_frees_the_buffer_once_no_iterator_needs_it():
    blob = bytes(Set(["ant", "bee"]))
    buffer = mmap.mmap(-1, len(blob))
    buffer.write(blob)
    with frostrie.frombuffer(buffer) as words:
        keys = iter(words)
    with pytest.raises(BufferError):
        buffer.close()
    assert list(keys) == ["ant", "bee"]
    del keys
    buffer.close()


def test_negative_numbers_make_a_map_of_floats():
    for entries in ({"a": 2, "b": -1}, [("a", 2), ("b", -1)]):
        assert Map(entries).complete("") == [("a", 2.0), ("b", -1.0)]


@pytest.mark.parametrize("cls", [Set, Map, MultiMap])
def test_fast_suggest_gives_the_same_answers_and_outlasts_a_merge(cls):
    entries = dict.fromkeys(["the", "tea", "then", "né"], "x")
    plain, fast = cls(entries), cls(entries, fast_suggest=True)
    assert fast.suggest("teh") == plain.suggest("teh") != []
    assert bytes(fast.union()) == bytes(fast) != bytes(plain)


def test_the_version_is_that_of_the_package():
    assert frostrie.__version__ == importlib.metadata.version("frostrie")
