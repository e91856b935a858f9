import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { LanguageModel } from "frostrie/lm";
import { blobOf } from "./blobs.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const ARPA = String.raw`\data\
ngram 1=5
ngram 2=2
\1-grams:
-99 <s> -0.5
-1 </s>
-0.5 a -0.25
-2 bé
-3 by
\2-grams:
-0.125 <s> a
-0.75 a by
\end\ `;
const blob = blobOf(ARPA, "lm", "import");

test("the module is at most 35 kB gzipped", () => {
  const { length } = gzipSync(read("web/dist/lm_bg.wasm"), { level: 9 });
  assert.ok(length <= 35_000, `${length}`);
});

test("a model scores and predicts as its ARPA file says", () => {
  const model = new LanguageModel(blob);
  assert.deepEqual([model.size, model.order, model.has("bé"), model.has("z")], [8, 2, true, false]);
  const { log10, words, unknownWords, knownPerplexity } = model.score("bé\tz", { begin: false, end: false });
  assert.deepEqual([log10, words, unknownWords, Math.round(knownPerplexity)], [-102, 2, 1, 100]);
  assert.deepEqual(model.wordScores("a"), [
    { word: "a", log10: -0.125, matched: 2, isUnknown: false },
    { word: "</s>", log10: -1.25, matched: 1, isUnknown: false },
  ]);
  assert.deepEqual(model.next("a", { prefix: "b" }), [["by", -0.75], ["bé", -2.25]]);
  assert.deepEqual(model.next("", { limit: 1 }), [["a", -0.125]]);
});

test("a trained model gives KenLM's scores", () => {
  const model = new LanguageModel(read("tests/golden/v3/lm-trained.frost"));
  for (const line of read("tests/golden/v3/lm-trained.tsv").toString().trimEnd().split("\n")) {
    const [sentence, ...scores] = line.split("\t");
    assert.deepEqual(model.wordScores(sentence).map(({ log10 }, at) => Math.abs(log10 - scores[at]) < 1e-5), scores.map(() => true));
  }
});

test("mistakes throw", () => {
  assert.throws(() => new LanguageModel(read("examples/lookup/words.frost")), /its kind is set/);
  assert.throws(() => new LanguageModel(blob.map((byte, at) => byte ^ (at === blob.length - 20))), /damaged/);
  const model = new LanguageModel(blob);
  assert.throws(() => model.score(["a"]), TypeError);
  assert.throws(() => model.next("a", 3), /expected options/);
  model.free();
  assert.throws(() => model.score("a"), /freed/);
});

test("the bare entry works once it is given the module", () => {
  const program = `import { readFileSync } from "node:fs";
    import { LanguageModel, initSync } from "frostrie/lm/bare";
    try { new LanguageModel(""); } catch (error) { console.log(error.message); }
    initSync(readFileSync(new URL(import.meta.resolve("frostrie/lm.wasm"))));
    console.log(new LanguageModel("${blob.toString("base64url")}").score("a by").log10);`;
  const printed = execFileSync("node", ["--input-type=module", "--eval", program], { encoding: "utf8" });
  assert.match(printed, /call init\(\).*\n-1\.875\n/);
});
