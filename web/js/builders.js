// The functions that make blobs. They give the very bytes that the Rust encoder and the command do.

import { isBytes, list, oneOf, options, text } from "./arguments.js";
import { engineOf } from "./engines.js";

/** @typedef {string | Uint8Array} Bytes Text stands for its UTF-8. */
/** @typedef {"error" | "first" | "last" | "sum" | "max"} Duplicates What a key that comes twice gets. */
/**
 * @template V
 * @typedef {Iterable<readonly [Bytes, V]> | Record<string, V>} Entries A Map, pairs or a plain object.
 */

const POLICIES = ["error", "first", "last", "sum", "max"];

/** @param {string} value */
function wellFormed(value) {
  if (/\p{Surrogate}/u.test(text(value))) throw new RangeError(`${JSON.stringify(value)} has a lone surrogate; remove it`);
  return value;
}

/** @param {any} value */
const bytes = (value) => (isBytes(value) ? value : wellFormed(value));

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

/** @type {Record<string, (value: any) => Bytes>} */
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
  json: (value) => JSON.stringify(value, exactly),
};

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
 * @param {(item: T) => [key: Bytes | string[], value: Bytes]} read
 * @returns {Uint8Array<ArrayBuffer>}
 */
function build([kind, option, duplicates, fastSuggest = false], items, read) {
  const engine = engineOf("build");
  const [builder] = engine.call("builder_new", kind, option, oneOf("duplicates", duplicates, POLICIES), fastSuggest);
  try {
    for (const item of items) engine.call("builder_add", builder, ...read(item));
  } catch (error) {
    engine.call("builder_free", builder);
    throw error;
  }
  return engine.call("builder_finish", builder)[0];
}

/**
 * The blob of a FrozenSet. Here and for maps, `fastSuggest` also stores the keys reversed, which makes `suggest` and `fuzzy` quicker.
 * @param {Iterable<Bytes>} keys In any order.
 * @param {{ ids?: boolean, fastSuggest?: boolean }} [given]
 */
export function buildSet(keys, given) {
  const { ids, fastSuggest } = options(given, { ids: false, fastSuggest: false });
  return build(["set", ids, "error", fastSuggest], list(keys), (key) => [bytes(key), ""]);
}

/**
 * The blob of a FrozenMap. The values give their own type, unless `values` does. Objects and arrays are stored as JSON.
 * `compress` makes text, bytes and JSON much smaller.
 * @param {Entries<number | bigint | Bytes | object | boolean | null>} entries
 * @param {{ values?: "int" | "float" | "text" | "bytes" | "json", duplicates?: Duplicates, compress?: boolean, fastSuggest?: boolean }} [given]
 */
export function buildMap(entries, given) {
  const all = pairs(entries);
  const first = all[0]?.[1];
  const hasFractions = all.some(([, value]) => typeof value === "number" && !isInteger(value));
  const usual =
    typeof first === "string" ? "text"
    : isBytes(first) ? "bytes"
    : typeof first === "object" && first ? "json"
    : hasFractions ? "float"
    : "int";
  const { values, duplicates, compress, fastSuggest } = options(given, { values: usual, duplicates: "error", compress: false, fastSuggest: false });
  if (compress && all.length && ["int", "float"].includes(values)) throw new RangeError("numbers are always packed; leave out compress");
  const read = VALUES[oneOf("values", values, Object.keys(VALUES))];
  return build([values, compress, duplicates, fastSuggest], all, ([key, value]) => [bytes(key), read(value)]);
}

/**
 * The blob of a FrozenMultiMap. A key may come any number of times, with a value or an array of them.
 * @param {Entries<Bytes | Bytes[]>} entries
 * @param {{ ids?: boolean, fastSuggest?: boolean }} [given]
 */
export function buildMultiMap(entries, given) {
  const all = pairs(entries).flatMap(([key, values]) => [values].flat().map((value) => [key, value]));
  const { ids, fastSuggest } = options(given, { ids: false, fastSuggest: false });
  return build(["multi", ids, "error", fastSuggest], all, ([key, value]) => [bytes(key), bytes(value)]);
}

/**
 * The blob of Rules.
 * @param {Iterable<string[]>} rows Each a word and its other forms.
 * @param {{ guess?: "cautious" | "bold", duplicates?: Duplicates }} [given]
 */
export function buildRules(rows, given) {
  const { guess, duplicates } = options(given, { guess: "cautious", duplicates: "error" });
  const isBold = oneOf("guess", guess, ["cautious", "bold"]) === "bold";
  return build(["rules", isBold, duplicates], list(rows), (row) => [list(row).map(wellFormed), ""]);
}

/**
 * The blob of a SuffixMap. The values are whole numbers, text or bytes.
 * @param {Iterable<readonly [string, number | bigint | Bytes]> | Record<string, number | bigint | Bytes>} entries
 * @param {{ guess?: "cautious" | "bold", duplicates?: Duplicates }} [given]
 */
export function buildSuffixMap(entries, given) {
  const { guess, duplicates } = options(given, { guess: "cautious", duplicates: "error" });
  const isBold = oneOf("guess", guess, ["cautious", "bold"]) === "bold";
  const all = pairs(entries);
  const values = typeof all[0]?.[1] === "string" ? "text" : isBytes(all[0]?.[1]) ? "bytes" : "int";
  return build([`${values}-suffixes`, isBold, duplicates], all, ([word, value]) => [wellFormed(word), VALUES[values](value)]);
}

/**
 * The blob of Ngrams. A gram is its words with spaces between, and repeats add up.
 * @param {Entries<number | bigint>} counts
 * @param {{ layout?: "louds" | "packed" }} [given]
 */
export function buildNgrams(counts, given) {
  const isPacked = oneOf("layout", options(given, { layout: "louds" }).layout, ["louds", "packed"]) === "packed";
  /** @param {string} gram */
  const words = (gram) => wellFormed(gram).split(/[ \t\n\f\r]/).filter(Boolean);
  return build(["ngrams", isPacked, "error"], pairs(counts), ([gram, count]) => [words(gram), VALUES.int(count)]);
}
