// Uses the npm package as release 0.2 had it, and prints "ok".

import { deepEqual } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as bare from "frostrie/bare";
import * as builders from "frostrie/build/bare";
import * as folding from "frostrie/fold/bare";

const wasm = (name) => readFileSync(createRequire(import.meta.url).resolve(`frostrie/${name}.wasm`));
await bare.init(wasm("reader"));
await folding.init(Promise.resolve(new Response(wasm("fold"))));
builders.initSync(new WebAssembly.Module(wasm("build")));
const { FrozenMap, FrozenMultiMap, FrozenSet, Ngrams, Rules } = await import("frostrie");
const { buildMap, buildMultiMap, buildNgrams, buildRules, buildSet } = await import("frostrie/build");
deepEqual([bare.FrozenSet, builders.buildSet, (await import("frostrie/fold")).Rules], [FrozenSet, buildSet, Rules]);

const blob = buildSet(["to", "toad", new TextEncoder().encode("Thé")], { ids: true });
const words = new FrozenSet(Buffer.from(blob).toString("base64url"));
deepEqual([words.size, words.has("to"), words.has(Uint8Array.of(116)), [...words]], [3, true, false, ["Thé", "to", "toad"]]);
deepEqual([[...words.prefix("toa")], words.prefixes("tom"), words.folded("THE")], [["toad"], ["to"], ["Thé"]]);
deepEqual(words.complete("th", 1, { fold: true }), ["Thé"]);
deepEqual(words.fuzzy("taod", { distance: 1, swaps: true, prefix: false }), [["toad", 1]]);
deepEqual(words.suggest("TOA", { distance: 0, limit: 1, prefix: true, fold: true }), [["toad", 0]]);
deepEqual(words.scan("😀 TO", { overlapping: true, words: true, fold: true }), [{ start: 3, end: 5, entry: "to" }]);
deepEqual(Object.keys(words.graph(1).edges[0]), ["from", "to", "label", "isFinal", "isLink"]);
words.free();

const counts = new FrozenMap(buildMap([["a", 1], ["a", 2n ** 60n]], { values: "int", duplicates: "max" }).buffer);
deepEqual([counts.get("a"), counts.get("b"), counts.complete("")], [2n ** 60n, undefined, [["a", 2n ** 60n]]]);
deepEqual([-1, "x", Uint8Array.of(1)].map((a) => new FrozenMap(buildMap({ a })).get("a")), [-1, "x", Uint8Array.of(1)]);
const lemmas = new FrozenMultiMap(buildMultiMap({ saw: ["see", "saw"] }, { ids: true }));
deepEqual([lemmas.pairCount, lemmas.get("saw"), lemmas.get("a")], [2, ["saw", "see"], []]);
const rules = new Rules(buildRules([["walk", "walked"]], { guess: "bold", duplicates: "first" }));
deepEqual([rules.columns, rules.apply("talk")], [2, ["talk", "talked"]]);
const grams = new Ngrams(buildNgrams({ of: 4, "of the": 2 }, { layout: "packed" }));
deepEqual([grams.size, grams.order, grams.count("of"), grams.score("of the"), grams.next("of", 1)], [2, 2, 4, 0.5, [["the", 2]]]);
console.log("ok");
