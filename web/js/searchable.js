// What sets and maps can do beyond the light entry.

import { key, list, options, text, whole, word } from "./arguments.js";
import { Cursor } from "./cursor.js";
import { Dictionary, SET } from "./dictionary.js";

/**
 * @typedef {object} FuzzyOptions
 * @property {number} [distance] How many characters may be added, removed or replaced; 1 by default.
 * @property {boolean} [swaps] Whether a swap of two neighbours is one edit.
 * @property {boolean} [prefix] Whether to find also the keys that only start near the word.
 */
/**
 * @typedef {object} SuggestOptions
 * @property {number} [distance] How many characters may be added, removed, replaced or swapped; 2 by default.
 * @property {number} [limit] How many entries to give at most; 5 by default.
 * @property {boolean} [prefix] Whether the word is only the start of a key, as in autocomplete.
 * @property {boolean} [fold] Whether case and accents are free. It needs the entry `frostrie/fold`.
 * @property {boolean} [matchCase] Whether the word's capitals are free, and each key is given with them: `Teh` gives `The`.
 */
/**
 * @typedef {object} ScanOptions
 * @property {boolean} [overlapping] Whether to give every key at every place, and not only the leftmost longest.
 * @property {boolean} [words] Whether a match must be whole words. In a script without spaces those may start and end anywhere.
 * @property {boolean} [anySpace] Whether a run of white space in the text counts as one space.
 * @property {boolean} [fold] Whether case and accents are ignored. It needs the entry `frostrie/fold`.
 */
/**
 * @typedef {object} Edge
 * @property {number} from The node that it leaves.
 * @property {number} to The node that it leads to; 0 is the one with no edges.
 * @property {string} label What it adds to a key.
 * @property {boolean} isFinal Whether a key ends with it.
 * @property {boolean} isLink Whether its target is written out, and not found by rank and select.
 */


/**
 * @template Entry
 * @template V
 * @extends {Dictionary<Entry, V>}
 */
export class Searchable extends Dictionary {
  #isSet;

  /**
   * @param {import("./reader.js").Blob} blob
   * @param {number} opensAs
   */
  constructor(blob, opensAs) {
    super("reader", blob, opensAs);
    this.#isSet = opensAs === SET;
  }

  /** Checks the whole structure, and throws if it is damaged. Opening checks only the checksum. */
  verify() {
    this._call("dictionary_verify");
  }

  /**
   * Whether each of `keys` is there.
   * @param {Iterable<string | Uint8Array>} keys
   * @returns {boolean[]}
   */
  hasMany(keys) {
    return list(keys).map((wanted) => this.has(wanted));
  }

  /** Whether `id` and `key` work. A map always has ids, and a set or a multimap if it was built with them. */
  get hasIds() {
    return this._call("facts")[2] === 1;
  }

  /**
   * The index of a key among the keys in order.
   * @param {string | Uint8Array} wanted
   * @returns {number | undefined}
   */
  id(wanted) {
    return this._call("id", key(wanted))[0];
  }

  /**
   * The key that has `id`.
   * @param {number} id
   * @returns {string | undefined}
   */
  key(id) {
    return this._call("key", whole(id))[0];
  }

  /**
   * The entries whose keys start with `prefix`, lazily and in order.
   * @override
   * @param {string} prefix
   * @param {{ reverse?: boolean }} [given]
   * @returns {Generator<Entry, undefined>}
   */
  prefix(prefix, given) {
    // As a callback of `map` it gets an index here, which is no mistake.
    const { reverse } = options(typeof given === "number" ? undefined : given, { reverse: false });
    return this._list(text(prefix), "", undefined, reverse);
  }

  /**
   * The entries with `start <= key < stop` in the order of UTF-8, lazily. Either bound may be left out.
   * @param {string | Uint8Array} [start]
   * @param {string | Uint8Array} [stop]
   * @param {{ reverse?: boolean }} [given]
   * @returns {Generator<Entry, undefined>}
   */
  range(start = "", stop = undefined, given = undefined) {
    const { reverse } = options(given, { reverse: false });
    return this._list("", key(start), stop === undefined ? stop : key(stop), reverse);
  }

  /**
   * The number of keys with a prefix or in a range. With ids, that visits none of them.
   * @param {{ prefix?: string, start?: string, stop?: string }} [given]
   * @returns {number}
   */
  count(given) {
    const { prefix, start, stop } = options(given, { prefix: "", start: "", stop: "" });
    return this._call("count", prefix, start, stop, given?.stop !== undefined)[0];
  }

  /**
   * The last of `prefixes`.
   * @param {string} string
   * @returns {Entry | undefined}
   */
  longestPrefix(string) {
    return this.prefixes(string).pop();
  }

  /**
   * A cursor before the start of every key.
   * @returns {Cursor<V>}
   */
  cursor() {
    const step = (/** @type {string} */ path, /** @type {boolean} */ wantsChildren) => this._call("step", path, wantsChildren);
    const value = (/** @type {string} */ path) => (this.#isSet ? path : this._value(this._call("get", path)));
    return new Cursor({ step, value }, "");
  }

  /**
   * The entries of highest value under `prefix`. Where values are not numbers, the first ones.
   * @override
   * @param {string} prefix
   * @param {number} [limit]
   * @param {{ fold?: boolean }} [given] `fold` ignores case and accents, and needs the entry `frostrie/fold`.
   * @returns {Entry[]}
   */
  complete(prefix, limit = 10, given = undefined) {
    if (!options(given, { fold: false }).fold) return super.complete(prefix, limit);
    return this._call("top_folded", word(prefix), whole(limit)).map((row) => this._entry(row));
  }

  /**
   * The entries whose keys equal `wanted` but for case and accents. It needs the entry `frostrie/fold`.
   * @param {string} wanted
   * @returns {Entry[]}
   */
  folded(wanted) {
    return this._call("folded", word(wanted)).map((row) => this._entry(row));
  }

  /**
   * The best entries near `typed`, each with its edit distance: nearest first, then by falling value.
   * @param {string} typed
   * @param {SuggestOptions} [given]
   * @returns {[entry: Entry, distance: number][]}
   */
  suggest(typed, given) {
    const { distance, limit, prefix, fold, matchCase } = options(given, { distance: 2, limit: 5, prefix: false, fold: false, matchCase: false });
    const found = this._call(fold ? "suggest_folded" : "suggest", word(typed), whole(distance), whole(limit), prefix, matchCase);
    return found.map(([row, edits]) => [this._entry(row), edits]);
  }

  /**
   * The entries near `typed`, each with its edit distance; nearest first, ties in key order.
   * @param {string} typed
   * @param {FuzzyOptions} [given]
   * @returns {[entry: Entry, distance: number][]}
   */
  fuzzy(typed, given) {
    const { distance, swaps, prefix } = options(given, { distance: 1, swaps: false, prefix: false });
    const found = this._call("fuzzy", word(typed), whole(distance), swaps, prefix);
    return found.sort((a, b) => a[1] - b[1]).map(([row, edits]) => [this._entry(row), edits]);
  }

  /**
   * The entries whose keys stand in `string`. Each covers `string.slice(start, end)`.
   * @param {string} string
   * @param {ScanOptions} [given]
   * @returns {{ start: number, end: number, entry: Entry }[]}
   */
  scan(string, given) {
    const { overlapping, words, fold, anySpace } = options(given, { overlapping: false, words: false, fold: false, anySpace: false });
    const found = this._call(fold ? "scan_folded" : "scan", word(string), overlapping, words, anySpace);
    return found.map(([row, start, end]) => ({ start, end, entry: this._entry(row) }));
  }

  /**
   * The root and the first `limit` edges in level order, for drawing.
   * @param {number} [limit]
   * @returns {{ root: number, edges: Edge[] }}
   */
  graph(limit = Infinity) {
    const [root, ...edges] = this._call("graph", whole(limit));
    return { root, edges: edges.map(([label, from, to, isFinal, isLink]) => ({ from, to, label, isFinal: !!isFinal, isLink: !!isLink })) };
  }
}
