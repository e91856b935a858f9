import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { FrozenMap, FrozenSet, Ngrams, Rules } from "../js/node.js";
import { blobOf } from "./blobs.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const english = read("examples/lookup/words.frost");

test("the module is at most 44 kB gzipped", () => {
  assert.ok(gzipSync(read("web/dist/frostrie_bg.wasm")).length <= 44_000);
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
  assert.ok(words.has("zebra"));
  words.free();
  assert.throws(() => words.has("zebra"), /freed/);
});
