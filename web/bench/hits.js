// The time of a hit beside JavaScript's Set. It runs in Node.js and in a page.

import { FrozenSet } from "../js/entries/reader.js";
import { FrozenSet as LiteSet } from "../js/entries/lite.js";

const QUERIES = 200_000;
const ROUNDS = 9;

/**
 * The nanoseconds of a hit in the default entry, in the light entry and in a Set.
 * @param {Uint8Array} blob
 * @param {string} list Its words, one on each line.
 */
export function hits(blob, list) {
  const words = list.trimEnd().split("\n");
  // The Set gets its words through JSON, so that none is a slice of the list.
  const [frozen, lite, plain] = [new FrozenSet(blob), new LiteSet(blob), new Set(JSON.parse(JSON.stringify(words)))];
  /** @type {((queries: string[]) => boolean)[]} */
  const rivals = [
    (queries) => queries.every((word) => frozen.has(word)),
    (queries) => queries.every((word) => lite.has(word)),
    (queries) => queries.every((word) => plain.has(word)),
  ];
  let seed = 1;
  const text = Array.from({ length: QUERIES }, () => words[(seed = (seed * 48271) % 2147483647) % words.length]).join("\n");
  const best = rivals.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    rivals.forEach((findsAll, index) => {
      // The strings are new each time, as from a user. A Set would otherwise find their hashes cached.
      const queries = text.split("\n");
      const start = performance.now();
      if (!findsAll(queries)) throw new Error("a word is missing");
      best[index] = Math.min(best[index], ((performance.now() - start) * 1e6) / QUERIES);
    });
  }
  return best;
}
