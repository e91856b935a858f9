"""Uses the Python package as release 0.2 had it. It writes into the working folder."""

import pickle

import frostrie
from frostrie import Cursor, Map, MultiMap, Ngrams, Rules, Set, SuffixMap, icelandic, marisa

words = Set(["to", "toad", "Thé"], ids=True, keys=str)
assert list(reversed(words)) == ["toad", "to", "Thé"] and words.contains_many(["to", "t"]) == [1, 0]
assert list(words.starting_with("to", reverse=True)) == ["toad", "to"]
assert list(words.range(start="t", stop="toa", reverse=False)) == ["to"]
assert words.count("to") == words.count(start="t", stop="u") == 2
assert words.prefixes("toads") == ["to", "toad"] and words.longest_prefix("toa") == "to"
assert words.key(words.id("to")) == "to" and words.grep("t.") == ["to"]
assert words.complete("th", n=1, fold=True) == words.folded("THE") == ["Thé"]
assert words.suggest("TOD", n=1, distance=1, prefix=True, fold=True) == [("to", 1)]
assert words.scan("a TOAD", overlapping=True, words=True, fold=True) == [(2, 6, "toad")]
assert words.union(["a"]).difference(["to"]).intersection(["a", "to"]) == {"a"}
assert words | {"a"} > words and hash(words) == hash(frozenset(words))
cursor = words.cursor().step("to")
assert isinstance(cursor, Cursor) and cursor.is_key and cursor.value is None
assert [char for char, _ in cursor.children()] == ["a"]

counts = Map([("a", 1), ("a", 2)], keys=str, values=int, duplicates="sum")
assert counts.get_many(["a", "b"], default=0) == [3, 0] and counts.get("b", 7) == 7
assert dict(counts.union(Map({"a": 9}), duplicates="max").items()) == {"a": 9}
assert list(Map({b"a": 0.5}).values()) == [0.5] and Map({"a": b"x"})["a"] == b"x"
lemmas = MultiMap({"saw": ["see", "saw"]}, ids=True, keys=str, values=str)
assert lemmas.pair_count == 2 and list(lemmas.pairs(prefix="s"))[1] == ("saw", "see")

lemmas.save("blob")
assert frostrie.open("blob", keys=bytes, values=bytes, mmap=False)[b"saw"] == [b"saw", b"see"]
assert frostrie.frombuffer(bytes(counts), keys=str) == pickle.loads(pickle.dumps(counts))
counts.verify()

assert Rules([("walk", "walked")], guess="bold", duplicates="last").apply("talk")[1] == "talked"
assert SuffixMap({"walk": 1}, guess="cautious", values=int).get("talk", default=0) == 1
grams = Ngrams({"of": 4, ("of", "the"): 2}, layout="packed", min_count=1)
assert (grams.order, grams["of the"], grams.count("a"), grams.score("of the")) == (2, 2, 0, 0.5)
assert grams.count_many(["of"]) == [4] and grams.followers("of", n=1) == [("the", 2)]

assert icelandic.decline("Anna", "dat") == "Önnu"
assert icelandic.decline_address("Álfheimar 12", "dat") == "Álfheimum 12"
trie = marisa.Trie(["a", "ab"], order=marisa.LABEL_ORDER)
trie.save("blob")
assert marisa.Trie().mmap("blob").restore_key(trie["ab"]) == "ab"
assert marisa.RecordTrie(">H", [("a", (7,))])["a"] == [(7,)]
assert marisa.BytesTrie([("a", b"x")]).items() == [("a", b"x")]
assert marisa.StringTrie([("a", "x")])["a"] == "x" and b"a" in marisa.BinaryTrie([b"a"])
