import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { FrozenMap, FrozenMultiMap } from "frostrie";
import { buildMap, buildMultiMap } from "frostrie/build";

const golden = (name) => readFileSync(new URL(`../../tests/golden/v3/${name}`, import.meta.url));
const rows = (name) => golden(`${name}.tsv`).toString().split("\n").slice(0, -1).map((line) => line.split("\t"));

test("compressed text comes back whole, from a map and from a multimap", () => {
  const entries = rows("compressed-text");
  const small = buildMap(entries, { compress: true });
  assert.ok(small.length < buildMap(entries).length / 2);
  for (const map of [new FrozenMap(golden("compressed-text.frost")), new FrozenMap(small)]) {
    assert.deepEqual([...map], entries);
    assert.ok(entries.every(([key, value]) => map.get(key) === value));
  }
  for (const blob of [golden("multi-text.frost"), buildMultiMap(rows("multi-text"))]) {
    assert.deepEqual([...new FrozenMultiMap(blob)].flatMap(([key, values]) => values.map((value) => [key, value])), rows("multi-text"));
  }
  assert.throws(() => buildMap({ a: 1 }, { compress: true }), /leave out compress/);
});

test("records come back parsed, and what JSON would change is refused", () => {
  for (const name of ["records-compressed", "records-whole"]) {
    const records = rows(name).map(([key, json]) => [key, JSON.parse(json)]);
    for (const blob of [golden(`${name}.frost`), buildMap(records), buildMap(records, { compress: true })]) {
      assert.deepEqual([...new FrozenMap(blob)], records);
      assert.deepEqual(new FrozenMap(blob).get(records[0][0]), records[0][1]);
    }
  }
  assert.deepEqual([...new FrozenMap(buildMap({ a: null, b: { c: undefined } }, { values: "json" }))], [["a", null], ["b", {}]]);
  for (const lost of [NaN, 1n, undefined, new Map(), () => {}]) assert.throws(() => buildMap({ a: [lost] }), /JSON cannot hold/);
});
