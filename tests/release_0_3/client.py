"""Uses what release 0.3 added to the Python package. It writes into the working folder."""

import math

import frostrie
from frostrie import LanguageModel, Map, MultiMap, Set, kenlm

assert tuple(map(int, frostrie.__version__.split(".")[:2])) >= (0, 3)
Map({"cat": "a feline"}, compress=True, fast_suggest=True).save("blob")
with Map.open("blob", keys=str, values=str) as glosses:
    assert glosses["cat"] == "a feline"
assert Map({"a": {"n": [1]}})["a"] == {"n": [1]} and Map({"a": -1})["a"] == -1
assert MultiMap({"a": ["b"]}, fast_suggest=True)["a"] == ["b"]

Set(["new york", "zebra"], fast_suggest=True).save("blob")
words = Set.open("blob", keys=str)
assert words.suggest("Zerba", match_case=True) == [("Zebra", 1)]
assert words.scan("new\nyork", any_space=True) == [(0, 8, "new york")]
words.close()

model = LanguageModel(["the cat sat", "the cat ran", "the cat sat"], 3, prune=[0, 0, 1])
score = model.score("the dog", bos=True, eos=False)
assert (model.order, score.words, score.unknown_words, "cat" in model) == (3, 2, 1, True)
assert score.log10 < 0 and score.perplexity > score.known_perplexity
assert model.score_many(["the"]) == [model.score("the")] == [model.total(["the"])]
word, state = model.step(model.state("the", bos=True), "cat")
assert word == model.word_scores("the cat")[1] and (word.matched, word.is_unknown) == (3, False)
assert model.predict(state, 1, prefix="s")[0][0] == model.predict("the cat", n=1)[0][0] == "sat"
with open("arpa", "wb") as file:
    model.write_arpa(file)
assert len(LanguageModel.from_arpa("arpa", bits=8)) == len(model)

peer = kenlm.Model("arpa", kenlm.Config())
before, after = kenlm.State(), kenlm.State()
peer.BeginSentenceWrite(before)
assert math.isclose(peer.BaseScore(before, "the", after), peer.score("the", eos=False))
assert [row[1:] for row in peer.full_scores("dog", bos=False, eos=False)] == [(1, True)]
assert math.isclose(peer.perplexity("the cat"), model.score("the cat").perplexity, rel_tol=1e-4)
