// The functions that make blobs. They give the very bytes that the Rust encoder and the command do.

import { Builder } from "../dist/build.js";
import { oneOf, options, text } from "./arguments.js";

/** @typedef {string | Uint8Array} Bytes Text stands for its UTF-8. */
/** @typedef {"error" | "first" | "last" | "sum" | "max"} Duplicates What a key that comes twice gets. */
/**
 * @template V
 * @typedef {Iterable<readonly [Bytes, V]> | Record<string, V>} Entries A Map, pairs or a plain object.
 */

const NONE = new Uint8Array();
const POLICIES = ["error", "first", "last", "sum", "max"];
const encoder = new TextEncoder();

/** @param {string} value */
function wellFormed(value) {
  if (/\p{Surrogate}/u.test(text(value))) throw new RangeError(`${JSON.stringify(value)} has a lone surrogate; remove it`);
  return value;
}

/** @param {any} value */
const bytes = (value) => (value instanceof Uint8Array ? value : encoder.encode(wellFormed(value)));

/** @param {any} value */
const isInteger = (value) => (typeof value === "bigint" || Number.isSafeInteger(value)) && value >= 0 && value < 2n ** 64n;

/**
 * A replacer for `JSON.stringify`, which throws where that would silently store something else.
 * @this {unknown}
 * @param {string} name
 * @param {unknown} part
 */
function exactly(name, part) {
  const isLost =
    typeof part === "number" ? !Number.isFinite(part)
    : part === undefined ? name === "" || Array.isArray(this)
    : typeof part === "object" ? part !== null && Symbol.iterator in part && !Array.isArray(part)
    : typeof part !== "string" && typeof part !== "boolean";
  if (isLost) throw new TypeError(`JSON cannot hold ${String(part)}; convert it to a plain object, an array, a string or a finite number`);
  return part;
}

/** @type {Record<string, (value: any) => Uint8Array>} */
const VALUES = {
  int(value) {
    if (!isInteger(value)) throw new RangeError(`${value} is no exact integer from 0 up; use a bigint, or values: "float"`);
    return new Uint8Array(BigUint64Array.of(BigInt(value)).buffer);
  },
  float(value) {
    if (typeof value !== "number") throw new TypeError(`expected a number, not ${typeof value}`);
    return new Uint8Array(Float64Array.of(value).buffer);
  },
  text: (value) => bytes(text(value)),
  bytes,
  json: (value) => encoder.encode(JSON.stringify(value, exactly)),
};

/**
 * @template T
 * @param {Iterable<T>} items
 */
function list(items) {
  if (typeof items !== "object" || !items?.[Symbol.iterator]) throw new TypeError(`expected an array or an iterable, not ${typeof items}`);
  return [...items];
}

/**
 * @param {Entries<any>} entries
 * @returns {any[][]}
 */
function pairs(entries) {
  const isPlain = typeof entries === "object" && entries && !(Symbol.iterator in entries) && !(entries instanceof Promise);
  const all = isPlain ? Object.entries(entries) : list(/** @type {Iterable<any>} */ (entries));
  if (!all.every((pair) => Array.isArray(pair) && pair.length === 2)) throw new TypeError("expected pairs of a key and a value");
  return all;
}

/**
 * @template T
 * @param {[kind: string, option: boolean, duplicates: string, fastSuggest?: boolean]} plan
 * @param {T[]} items
 * @param {(item: T) => [Uint8Array, Uint8Array, string[]]} read
 * @returns {Uint8Array<ArrayBuffer>}
 */
function build([kind, option, duplicates, fastSuggest = false], items, read) {
  const builder = new Builder(kind, option, oneOf("duplicates", duplicates, POLICIES), fastSuggest);
  try {
    for (const item of items) builder.add(...read(item));
  } catch (error) {
    builder.free();
    throw error;
  }
  return /** @type {Uint8Array<ArrayBuffer>} */ (builder.finish());
}

/**
 * The blob of a FrozenSet. Here and for maps, `fastSuggest` also stores the keys reversed, which makes `suggest` and `fuzzy` quicker.
 * @param {Iterable<Bytes>} keys In any order.
 * @param {{ ids?: boolean, fastSuggest?: boolean }} [own]
 */
export function buildSet(keys, own) {
  const { ids, fastSuggest } = options(own, { ids: false, fastSuggest: false });
  return build(["set", ids, "error", fastSuggest], list(keys), (key) => [bytes(key), NONE, []]);
}

/**
 * The blob of a FrozenMap. The values give their own type, unless `values` does. Objects and arrays are stored as JSON.
 * `compress` makes text, bytes and JSON much smaller.
 * @param {Entries<number | bigint | Bytes | object | boolean | null>} entries
 * @param {{ values?: "int" | "float" | "text" | "bytes" | "json", duplicates?: Duplicates, compress?: boolean, fastSuggest?: boolean }} [own]
 */
export function buildMap(entries, own) {
  const all = pairs(entries);
  const first = all[0]?.[1];
  const hasFractions = all.some(([, value]) => typeof value === "number" && !isInteger(value));
  const usual =
    typeof first === "string" ? "text"
    : first instanceof Uint8Array ? "bytes"
    : typeof first === "object" && first ? "json"
    : hasFractions ? "float"
    : "int";
  const { values, duplicates, compress, fastSuggest } = options(own, { values: usual, duplicates: "error", compress: false, fastSuggest: false });
  if (compress && all.length && ["int", "float"].includes(values)) throw new RangeError("numbers are always packed; leave out compress");
  const read = VALUES[oneOf("values", values, Object.keys(VALUES))];
  return build([values, compress, duplicates, fastSuggest], all, ([key, value]) => [bytes(key), read(value), []]);
}

/**
 * The blob of a FrozenMultiMap. A key may come any number of times, with a value or an array of them.
 * @param {Entries<Bytes | Bytes[]>} entries
 * @param {{ ids?: boolean, fastSuggest?: boolean }} [own]
 */
export function buildMultiMap(entries, own) {
  const all = pairs(entries).flatMap(([key, values]) => [values].flat().map((value) => [key, value]));
  const { ids, fastSuggest } = options(own, { ids: false, fastSuggest: false });
  return build(["multi", ids, "error", fastSuggest], all, ([key, value]) => [bytes(key), bytes(value), []]);
}

/**
 * The blob of Rules.
 * @param {Iterable<string[]>} rows Each a word and its other forms.
 * @param {{ guess?: "cautious" | "bold", duplicates?: Duplicates }} [own]
 */
export function buildRules(rows, own) {
  const { guess, duplicates } = options(own, { guess: "cautious", duplicates: "error" });
  const isBold = oneOf("guess", guess, ["cautious", "bold"]) === "bold";
  return build(["rules", isBold, duplicates], list(rows), (row) => [NONE, NONE, list(row).map(wellFormed)]);
}

/**
 * The blob of Ngrams. A gram is its words with spaces between, and repeats add up.
 * @param {Entries<number | bigint>} counts
 * @param {{ layout?: "louds" | "packed" }} [own]
 */
export function buildNgrams(counts, own) {
  const isPacked = oneOf("layout", options(own, { layout: "louds" }).layout, ["louds", "packed"]) === "packed";
  /** @param {string} gram */
  const words = (gram) => wellFormed(gram).split(/[ \t\n\f\r]/).filter(Boolean);
  return build(["ngrams", isPacked, "error"], pairs(counts), ([gram, count]) => [NONE, VALUES.int(count), words(gram)]);
}
