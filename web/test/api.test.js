import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { FrozenMap, FrozenMultiMap, FrozenSet, Ngrams, Rules } from "frostrie";
import { buildMap, buildMultiMap, buildNgrams, buildRules, buildSet } from "frostrie/build";
import { blobOf } from "./blobs.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const english = read("examples/lookup/words.frost");

test("gzipped, the reader's module is at most 70 kB, its entry 82 kB, and the light entry 20 kB", () => {
  const bundled = (name) => buildSync({ entryPoints: [`js/entries/${name}.js`], bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].contents;
  const sizes = [read("web/dist/reader_bg.wasm"), bundled("reader"), bundled("lite")].map((bytes) => gzipSync(bytes, { level: 9 }).length);
  assert.ok(sizes[0] <= 70_000 && sizes[1] <= 82_000 && sizes[2] <= 20_000, `${sizes}`);
});

test("a set has the words of its list and no others, from bytes or from base64", () => {
  const list = read("examples/lookup/words.txt").toString().trimEnd().split("\n").sort();
  const plain = new Set(list);
  for (const blob of [english, new Uint8Array(english).buffer, english.toString("base64url") + "\n"]) {
    const words = new FrozenSet(blob);
    assert.equal(words.size, list.length);
    assert.ok(list.every((word) => words.has(word) && words.has(word + "s") === plain.has(word + "s")));
    assert.deepEqual([...words], list);
    assert.deepEqual([...words.prefix("un")], list.filter((word) => word.startsWith("un")));
  }
});

test("a set completes, corrects and finds prefixes", () => {
  const words = new FrozenSet(english);
  assert.deepEqual(words.complete("zebr", 2), ["zebra", "zebra's"]);
  assert.deepEqual(words.fuzzy("zerba", { swaps: true }), [["zebra", 1]]);
  assert.deepEqual(words.fuzzy("zebras", { distance: 2 })[0], ["zebras", 0]);
  assert.deepEqual(words.prefixes("toasty!"), ["t", "to", "toast", "toasty"]);
  assert.ok(words.has(new TextEncoder().encode("Ångström")));
});

test("a map gives numbers, bigints only where it must, and text", () => {
  const counts = new FrozenMap(blobOf("the\t9\nthen\t0\nthey\t18446744073709551615\n", "build", "--values", "int"));
  assert.deepEqual(["the", "then", "th"].map((key) => counts.get(key)), [9, 0, undefined]);
  assert.deepEqual(counts.complete("the", 2), [["they", 2n ** 64n - 1n], ["the", 9]]);
  assert.deepEqual([...new FrozenMap(blobOf("ねこ\tcat\n", "build", "--values", "text"))], [["ねこ", "cat"]]);
});

test("rules give the forms of a word, or nothing", () => {
  const rules = new Rules(read("icelandic/data/rules.frost"));
  assert.deepEqual([rules.columns, rules.apply("Anna"), rules.apply("42")], [4, ["Anna", "Önnu", "Önnu", "Önnu"], undefined]);
});

test("n-grams count, score and predict in both layouts", () => {
  for (const layout of ["louds", "packed"]) {
    const grams = new Ngrams(blobOf("of\t50\nof the\t30\nof a\t10\n", "ngrams", "build", "--layout", layout));
    assert.deepEqual([grams.size, grams.order, grams.count("of the"), grams.count("the")], [3, 2, 30, undefined]);
    assert.deepEqual([grams.next("of", 1), grams.score("of a")], [[["the", 30]], 0.2]);
  }
});

test("a bad blob throws an error that says what is wrong", () => {
  const changed = (at, byte) => Uint8Array.from(english).fill(byte, at, at + 1);
  assert.throws(() => new FrozenSet(new TextEncoder().encode("a list of words")), /not a frostrie blob/);
  assert.throws(() => new FrozenSet("<html>"), /not a frostrie blob/);
  assert.throws(() => new FrozenSet(english.subarray(0, 999)), /cut short/);
  assert.throws(() => new FrozenSet(changed(5000, ~english[5000])), /damaged/);
  assert.throws(() => new FrozenSet(changed(4, 9)), /version 9/);
  for (const Reader of [FrozenMap, Rules, Ngrams]) assert.throws(() => new Reader(english), /its kind is set/);
  assert.throws(() => new FrozenSet(undefined), TypeError);
});

test("bad arguments throw, and leave the set usable until it is freed", () => {
  const words = new FrozenSet(english);
  assert.throws(() => words.has(7), TypeError);
  assert.throws(() => words.complete("a", -1), RangeError);
  assert.throws(() => words.fuzzy("a", { distance: 17 }), /16 at most/);
  for (const wrong of [2, null, { distanse: 2 }, { swaps: "yes" }]) assert.throws(() => words.fuzzy("zerba", wrong), TypeError);
  assert.throws(() => words.prefix(7), TypeError);
  assert.ok(words.has("zebra"));
  words.free();
  assert.throws(() => words.has("zebra"), /freed/);
});

test("the builders give the bytes of the command", () => {
  const rows = read("icelandic/data/given-names.tsv").toString();
  for (const [own, input, ...command] of [
    [buildSet(new FrozenSet(english), { ids: true }), read("examples/lookup/words.txt"), "build", "--ids"],
    [buildMap({ é: 1, b: 2n ** 63n }), "é\t1\nb\t9223372036854775808", "build", "--values", "int"],
    [buildMap(new Map([["a", 1], ["b", -0.5]])), "a\t1\nb\t-0.5", "build", "--values", "float"],
    [buildMap([["a", "x"], ["a", "y"]], { duplicates: "last" }), "a\ty", "build", "--values", "text"],
    [buildSet(["né", "to"], { fastSuggest: true }), "né\nto", "build", "--fast-suggest"],
    [buildMap({ né: 1 }, { fastSuggest: true }), "né\t1", "build", "--values", "int", "--fast-suggest"],
    [buildMultiMap({ né: "x" }, { fastSuggest: true }), "né\tx", "build", "--values", "multi", "--fast-suggest"],
    [buildMap({ a: Uint8Array.of(120) }), "a\tx", "build", "--values", "bytes"],
    [buildMultiMap({ saw: ["see", "saw"], a: "b" }), "saw\tsee\nsaw\tsaw\na\tb", "build", "--values", "multi"],
    [buildRules(rows.trimEnd().split("\n").map((row) => row.split("\t")), { guess: "bold" }), rows, "rules", "learn", "--guess", "bold"],
    [buildNgrams({ of: 5, "of the": 3 }), "of\t5\nof the\t3", "ngrams", "build"],
  ]) {
    assert.ok(blobOf(input, ...command).equals(own), command.join(" "));
  }
});

test("the builders refuse what they would misread", () => {
  assert.throws(() => buildSet("zebra"), TypeError);
  assert.throws(() => buildSet(["\ud800"]), /surrogate/);
  assert.throws(() => buildMap(["ab"]), /pairs/);
  assert.throws(() => buildMap({ a: NaN }), /NaN/);
  assert.throws(() => buildMap({ a: -1 }, { values: "int" }), /float/);
  assert.throws(() => buildMap([["a", 1], ["a", 2]]), /duplicates/);
});

test("multimaps and fractions", () => {
  const lemmas = new FrozenMultiMap(buildMultiMap({ saw: ["see", "saw"], sawn: "saw" }));
  assert.deepEqual([lemmas.size, lemmas.pairCount, lemmas.get("see")], [2, 3, []]);
  assert.deepEqual([...lemmas], [["saw", ["saw", "see"]], ["sawn", ["saw"]]]);
  assert.deepEqual(new FrozenMap(buildMap({ a: -2.5, ab: 0.1 })).complete("a"), [["ab", 0.1], ["a", -2.5]]);
});

test("suggestions, scans and folding, with offsets in UTF-16", async () => {
  const blob = buildMap({ tea: 4, the: 90, "São 😀": 1 }, { fastSuggest: true });
  const plain = new FrozenMap(blob);
  assert.deepEqual(plain.suggest("teh", { limit: 1 }), [[["the", 90], 1]]);
  assert.deepEqual(plain.scan("😀é São 😀 tea"), [{ start: 4, end: 10, entry: ["São 😀", 1] }, { start: 11, end: 14, entry: ["tea", 4] }]);
  assert.deepEqual(plain.suggest("TEH", { limit: 1, matchCase: true }), [[["THE", 90], 1]]);
  const spaced = plain.scan("在São\r\n😀teas", { words: true, anySpace: true });
  assert.deepEqual(spaced, [{ start: 1, end: 8, entry: ["São 😀", 1] }]);
  assert.throws(() => plain.suggest("sao", { fold: true }), /frostrie\/fold/);
  const folding = new (await import("frostrie/fold")).FrozenMap(blob);
  assert.deepEqual([folding.folded("THÉ"), folding.complete("sa", 1, { fold: true })], [[["the", 90]], [["São 😀", 1]]]);
  assert.deepEqual(folding.scan("😀 SAO 😀", { fold: true }), [{ start: 3, end: 9, entry: ["São 😀", 1] }]);
  assert.deepEqual([folding.suggest("sao 😀", { fold: true })[0][1], plain.get("tea")], [0, 4]);
});
