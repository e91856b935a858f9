"""Language models, by frostrie's own class and as the `kenlm` module has them."""

import copy
import gzip
import io
import math
import pickle
import subprocess
import sys

import pytest

import frostrie
from frostrie import kenlm

TEXT = ["the cat sat", "the cat ran", "", "the dog ran"]
ARPA = (
    "\\data\\\nngram 1=5\nngram 2=2\n\n\\1-grams:\n-99 <s> -0.5\n-1 </s>\n-0.5 a -0.25\n-2 bé\n"
    "-3 by\n\n\\2-grams:\n-0.125 <s> a\n-0.75 a by\n\n\\end\\\n"
).encode()


@pytest.fixture
def arpa(tmp_path):
    (tmp_path / "model.arpa.gz").write_bytes(gzip.compress(ARPA))
    return tmp_path / "model.arpa.gz"


def test_training_warns_of_fixed_discounts_and_gives_the_commands_bytes():
    with pytest.warns(UserWarning, match="fixed"):
        model = frostrie.LanguageModel(iter(TEXT), 3, prune=[0, 0, 1])
    command = [sys.executable, "-m", "frostrie", "lm", "train", "-", "--order", "3", "-o", "-"]
    made = subprocess.run(
        [*command, "--prune", "0,0,1"], input="\n".join(TEXT).encode(), capture_output=True
    )
    assert bytes(model) == made.stdout
    model.verify()
    assert pickle.loads(pickle.dumps(model)).score("the dog") == model.score("the dog")
    assert isinstance(frostrie.frombuffer(made.stdout), frostrie.LanguageModel)


def test_scores_are_those_of_the_file(arpa):
    model = frostrie.LanguageModel.from_arpa(arpa)
    assert (model.order, len(model), "bé" in model, "z" in model) == (2, 8, True, False)
    assert model.score("a by")[:3] == (-1.875, 2, 0)
    assert model.score(b"a by", bos=False, eos=False).log10 == -1.25
    assert model.word_scores("a z") == [(-0.125, 2, False), (-100.25, 1, True), (-1, 1, False)]
    lines = ["a by\n", "", "bé z"]
    assert model.score_many(iter(lines)) == [model.score(line) for line in lines]
    total = model.total(["bé z", "bé"], bos=False, eos=False)
    assert total.known_perplexity == pytest.approx(100)
    assert math.log10(total.perplexity) == pytest.approx(104 / 3)


def test_states_step_and_predict(arpa):
    model = frostrie.LanguageModel.from_arpa(arpa, bits=8)
    score, state = model.step(model.state(), "a")
    assert score.log10 == -0.125
    assert {state, model.state("by a"), pickle.loads(pickle.dumps(state))} == {state}
    assert state != model.state()
    assert model.predict(state, prefix="b") == [("by", -0.75), ("bé", -2.25)]
    assert model.predict("", 1) == [("a", -0.125)]


def test_an_export_imports_again(arpa, tmp_path):
    model = frostrie.LanguageModel.from_arpa(arpa)
    with (tmp_path / "again").open("wb") as file:
        model.write_arpa(file)
    assert bytes(frostrie.LanguageModel.from_arpa(tmp_path / "again")) == bytes(model)
    with pytest.raises(TypeError):
        model.write_arpa(io.StringIO())


def test_mistakes_are_named(arpa, tmp_path):
    with pytest.raises(TypeError, match="one string"):
        frostrie.LanguageModel("corpus.txt", 3)
    with pytest.raises(TypeError, match="join"):
        frostrie.LanguageModel([["a", "b"]], 3)
    with pytest.raises(ValueError, match="limit is 16"):
        frostrie.LanguageModel(TEXT, 17)
    with pytest.raises(ValueError, match="16 at most"):
        frostrie.LanguageModel.from_arpa(arpa, bits=300)
    for content, message in [
        (ARPA[:60], "line 8: the file is cut short"),
        (gzip.compress(ARPA)[:-4], "is the file whole"),
        (b"mmap lm http://kheafield.com/code format version 5\n\0", "KenLM binary"),
    ]:
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(ValueError, match=f"bad: .*{message}"):
            frostrie.LanguageModel.from_arpa(tmp_path / "bad")
        with pytest.raises(OSError, match=message):
            kenlm.Model(tmp_path / "bad")


@pytest.mark.parametrize("is_blob", [False, True])
def test_the_kenlm_module(arpa, is_blob):
    if is_blob:
        frostrie.LanguageModel.from_arpa(arpa).save(arpa)
    model = pickle.loads(pickle.dumps(kenlm.Model(str(arpa), kenlm.Config())))
    assert (model.order, model.path) == (2, bytes(arpa))
    assert [word in model for word in ("a", "<s>", "<unk>", "z")] == [True, True, False, False]
    assert (model.score("a by"), model.score("a by", False, False)) == (-1.875, -1.25)
    assert model.perplexity("a by") == pytest.approx(10 ** (1.875 / 3))
    assert list(model.full_scores("a z", eos=False)) == [(-0.125, 2, False), (-100.25, 1, True)]

    state, after = kenlm.State(), kenlm.State()
    model.BeginSentenceWrite(state)
    start = copy.deepcopy(state)
    assert model.BaseScore(state, "a", state) == -0.125
    assert model.BaseFullScore(state, "by", after) == kenlm.FullScoreReturn(-0.75, 2, False)
    assert start != state
    model.NullContextWrite(state)
    assert state == after == kenlm.State()
