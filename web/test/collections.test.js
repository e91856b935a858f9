// The classes of the default and the light entry against JavaScript's own Set and Map.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as full from "frostrie";
import { buildMap, buildMultiMap, buildNgrams, buildRules, buildSet, buildSuffixMap } from "frostrie/build";
import * as lite from "frostrie/lite";

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const LETTERS = ["a", "b", "\0", "é", "\ufeff", "😀"];
const random = () => Array.from({ length: below(7) }, () => LETTERS[below(LETTERS.length)]).join("");
const compare = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const keys = [...new Set([...Array.from({ length: 3000 }, random), "é".repeat(3000)])].sort(compare);
const plain = new Map(keys.map((key) => [key, below(1000)]));
const probes = Array.from({ length: 60 }, random);
const [setBlob, mapBlob] = [buildSet(keys, { ids: true }), buildMap(plain)];

for (const [name, { FrozenSet, FrozenMap }] of Object.entries({ full, lite })) {
  test(`${name}: a set and a map read as JavaScript's do`, () => {
    for (const [frozen, model] of [[new FrozenSet(setBlob), new Set(keys)], [new FrozenSet(mapBlob), new Set(keys)], [new FrozenMap(mapBlob), plain]]) {
      for (const method of [Symbol.iterator, "keys", "values", "entries"]) assert.deepEqual([...frozen[method]()], [...model[method]()]);
      const calls = [];
      frozen.forEach(function (value, key, whole) { this.push([key, value, whole === frozen]); }, calls);
      assert.deepEqual(calls, [...model.entries()].map((entry) => [...entry, true]));
      assert.equal(frozen.size, model.size);
      for (const key of [...probes, ...keys]) assert.deepEqual([frozen.has(key), frozen.get?.(key)], [model.has(key), model.get?.(key)]);
    }
  });

  test(`${name}: prefixes and completions agree with a filter`, () => {
    const map = new FrozenMap(mapBlob);
    for (const probe of probes) {
      const under = [...plain].filter(([key]) => key.startsWith(probe));
      assert.deepEqual([...map.prefix(probe)], under);
      assert.deepEqual(map.complete(probe, 3), under.sort((a, b) => b[1] - a[1]).slice(0, 3));
      assert.deepEqual(map.prefixes(probe), [...plain].filter(([key]) => probe.startsWith(key)));
    }
  });

  test(`${name}: every type of value comes back`, () => {
    for (const value of [0, 2n ** 64n - 1n, -0.5, "né", Uint8Array.of(255), { a: [1] }]) {
      assert.deepEqual(new FrozenMap(buildMap({ key: value })).get("key"), value);
    }
  });

  test(`${name}: buffers may come from another realm, and a lone surrogate is not U+FFFD`, () => {
    const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes: buildSet(["\ufffd", "a"]) });
    const set = new FrozenSet(foreign.buffer);
    assert.ok(set.has("\ufffd") && set.has(runInNewContext("Uint8Array.of(97)")));
    assert.deepEqual([set.has("\ud800"), set.prefixes("\ud800"), set.complete("\udc00")], [false, [], []]);
    assert.deepEqual([set.scan?.("\ud800") ?? [], set.fuzzy?.("\ud800", { distance: 0 }) ?? []], [[], []]);
  });
}

test("the light entry says what it cannot open", () => {
  const compressed = readFileSync(new URL("../../tests/golden/v3/compressed-text.frost", import.meta.url));
  for (const blob of [compressed, buildMultiMap({ a: "b" })]) assert.throws(() => new lite.FrozenMap(blob), /the entry "frostrie"/);
  assert.throws(() => new lite.FrozenMap(setBlob), /FrozenSet/);
  assert.throws(() => new lite.FrozenSet(setBlob.slice().fill(7, 500, 508)), /damaged/);
  assert.throws(() => new lite.FrozenSet(new Uint8Array()), /not a frostrie blob/);
});

test("ids, ranges, counts, the longest prefix and batches", () => {
  const [set, map] = [new full.FrozenSet(setBlob), new full.FrozenMap(mapBlob)];
  assert.ok(set.hasIds && keys.every((key, id) => set.id(key) === id && map.key(id) === key));
  assert.deepEqual([set.id("z"), set.key(keys.length)], [undefined, undefined]);
  assert.throws(() => new full.FrozenSet(buildSet(["a"])).id("a"), /no ids/);
  assert.deepEqual([...set.range(undefined, undefined, { reverse: true })], keys.toReversed());
  probes.forEach((start, index) => {
    const stop = probes.at(index - 1);
    const between = [...plain].filter(([key]) => compare(start, key) <= 0 && compare(key, stop) < 0);
    assert.deepEqual([[...map.range(start, stop)], [...map.range(start, stop, { reverse: true })]], [between, between.toReversed()]);
    const under = keys.filter((key) => key.startsWith(start));
    assert.deepEqual([...set.prefix(start, { reverse: true })], under.toReversed());
    assert.deepEqual([map.count({ start, stop }), set.count({ prefix: start })], [between.length, under.length]);
    assert.equal(set.longestPrefix(start), keys.findLast((key) => start.startsWith(key)));
  });
  assert.deepEqual([set.hasMany(probes), map.getMany(probes)], [probes.map((key) => plain.has(key)), probes.map((key) => plain.get(key))]);
  assert.deepEqual(new full.FrozenMultiMap(buildMultiMap({ a: ["b", "c"] })).getMany(["a", "b"]), [["b", "c"], []]);
});

test("the cursor spells every key", () => {
  const spelt = (cursor) => [...(cursor.isKey ? [[cursor.path, cursor.value]] : []), ...cursor.children().flatMap(([, child]) => spelt(child))];
  const short = [...plain].slice(0, 300);
  const root = new full.FrozenMap(buildMap(short)).cursor();
  assert.deepEqual(spelt(root), short);
  assert.deepEqual([root.step(short[9][0]).value, root.step("z")], [short[9][1], undefined]);
});

test("a suffix map guesses by the ending", () => {
  const genders = new full.SuffixMap(buildSuffixMap({ Zeitung: "f", Mädchen: "n" }));
  assert.deepEqual([genders.get("Ordnung"), genders.get("Tisch")], ["f", undefined]);
  assert.equal(new full.SuffixMap(buildSuffixMap({ walk: 7 }, { guess: "bold" })).get("run"), 7);
});

/** The blob with its checksum made anew. */
function resealed(blob) {
  let crc = BigInt.asUintN(64, -1n);
  for (const byte of blob.subarray(0, -8)) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1n) ^ (crc & 1n) * 0xc96c5795d7870f42n;
  }
  new DataView(blob.buffer).setBigUint64(blob.length - 8, ~crc, true);
  return blob;
}

test("verify finds damage behind a right checksum", () => {
  for (const reader of [new full.FrozenMap(mapBlob), new full.Rules(buildRules([["a", "b"]])), new full.Ngrams(buildNgrams({ a: 1 }))]) reader.verify();
  const damaged = new full.FrozenSet(resealed(setBlob.slice().fill(0, setBlob.length >> 1, (setBlob.length >> 1) + 64)));
  assert.throws(() => damaged.verify(), /damaged/);
});
