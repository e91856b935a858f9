// Lookup time and memory beside a JavaScript Set of the same words. Run it with `npm run bench`.

import { readFileSync } from "node:fs";
import { initSync } from "./dist/reader.js";
import { FrozenSet } from "frostrie";

const QUERIES = 200_000;
const ROUNDS = 7;

/** @param {string} name */
const read = (name) => readFileSync(new URL(`../examples/lookup/${name}`, import.meta.url));
const words = () => read("words.txt").toString().trimEnd().split("\n");

function heap() {
  if (!globalThis.gc) throw new Error("run node with --expose-gc");
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const before = heap();
// Through JSON, so that no word is a slice that keeps the whole text alive.
const plain = new Set(JSON.parse(JSON.stringify(words())));
const plainBytes = heap() - before;
const blob = read("words.frost");
const frozen = new FrozenSet(blob);
const { memory } = initSync({ module: new Uint8Array() });

let seed = 1;
const all = words();
const text = Array.from({ length: QUERIES }, () => all[(seed = (seed * 48271) % 2147483647) % all.length]).join("\n");
const best = [Infinity, Infinity];
for (let round = 0; round < ROUNDS; round++) {
  [frozen, plain].forEach((set, index) => {
    // New strings each time, as from a user: a Set would otherwise find their hashes cached.
    const queries = text.split("\n");
    const start = performance.now();
    if (!queries.every((word) => set.has(word))) throw new Error("a word is missing");
    best[index] = Math.min(best[index], ((performance.now() - start) * 1e6) / QUERIES);
  });
}
console.log(`${frozen.size} words`);
console.log(`FrozenSet: ${best[0].toFixed(0)} ns a hit, ${(best[0] / best[1]).toFixed(2)} × the Set's`);
console.log(`  ${blob.length} bytes of blob, in ${memory.buffer.byteLength} of WebAssembly memory`);
console.log(`Set: ${best[1].toFixed(0)} ns a hit, ${plainBytes} bytes of heap`);
