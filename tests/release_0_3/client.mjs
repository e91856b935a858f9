// Uses what release 0.3 added to the npm package, and prints "ok". It takes the folder of the golden blobs.

import { deepEqual, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { FrozenMap, FrozenSet, SuffixMap } from "frostrie";
import { buildMap, buildSet, buildSuffixMap } from "frostrie/build";
import * as lite from "frostrie/lite";
import { LanguageModel } from "frostrie/lm";

const blob = buildSet(["new york", "to", "toad"], { ids: true, fastSuggest: true });
const words = new FrozenSet(blob);
words.verify();
deepEqual([words.hasIds, words.id("to"), words.key(2), words.longestPrefix("toa")], [true, 1, "toad", "to"]);
deepEqual([[...words.range("t", "u", { reverse: true })], [...words.prefix("t", { reverse: true })]], [["toad", "to"], ["toad", "to"]]);
deepEqual([words.count({ prefix: "to" }), words.count({ start: "a", stop: "o" }), words.hasMany(["to", "t"])], [2, 1, [true, false]]);
deepEqual([words.cursor().step("to").isKey, [...words.cursor().children()].length], [true, 2]);
deepEqual(words.suggest("Taod", { limit: 1, matchCase: true }), [["Toad", 1]]);
deepEqual(words.scan("new\nyork", { anySpace: true }), [{ start: 0, end: 8, entry: "new york" }]);

const records = new FrozenMap(buildMap({ a: { n: 1 } }, { values: "json", compress: true }));
deepEqual([[...records.keys()], [...records.values()], [...records.entries()]], [["a"], [{ n: 1 }], [["a", { n: 1 }]]]);
deepEqual([records.getMany(["a", "b"]), records.cursor().step("a").value], [[{ n: 1 }, undefined], { n: 1 }]);
const seen = [];
records.forEach((value, key) => seen.push(key, value.n));
deepEqual(seen, ["a", 1]);
deepEqual(new SuffixMap(buildSuffixMap({ walk: 1 })).get("walk"), 1);

const light = new lite.FrozenSet(blob);
deepEqual([light.has("to"), [...light.prefix("toa")], light.prefixes("tom"), light.complete("t", 1)], [true, ["toad"], ["to"], ["to"]]);
deepEqual(new lite.FrozenMap(buildMap({ a: 1 })).get("a"), 1);
ok(new (createRequire(import.meta.url)("frostrie").FrozenSet)(blob).has("to"));

const model = new LanguageModel(readFileSync(`${process.argv[2]}/v3/lm-trained.frost`));
const score = model.score("apache license", { begin: true, end: true });
deepEqual(Object.keys(score), ["log10", "words", "unknownWords", "perplexity", "knownPerplexity"]);
deepEqual([score.log10.toFixed(3), model.order, model.size > 0, model.has("apache")], ["-3.957", 3, true, true]);
deepEqual(Object.keys(model.wordScores("apache")[0]), ["word", "log10", "matched", "isUnknown"]);
deepEqual(model.next("apache", { prefix: "l", limit: 1, begin: true })[0][0], "license");
console.log("ok");
