// What sets and maps can do in every entry, the light one included.

import { key, text, whole } from "./arguments.js";
import { Reader } from "./reader.js";

/** @typedef {import("./reader.js").Count | string | Uint8Array} Value */
/** @typedef {object | string | number | boolean | null} Json What a map of records gives, parsed anew each time. */
/** @typedef {import("./engine.js").Bytes} Bytes */

/** The classes that a blob can be opened as. `src/dictionary.rs` has the same numbers. */
export const SET = 0;
export const MAP = 1;
export const MULTI_MAP = 2;

/** An iterator fetches twice as many entries each time, up to this many. */
const LONGEST_PAGE = 512;

/**
 * An entry is a key in a set, and `[key, value]` in a map. Keys are in the order of their UTF-8, and bytes of
 * them that are not UTF-8 come back as U+FFFD.
 * @template Entry
 * @template V What a key has. In a set that is the key itself, as in JavaScript's `Set`.
 */
export class Dictionary extends Reader {
  #class;
  #hasRecords;

  /**
   * @param {import("./engines.js").Part} part
   * @param {import("./reader.js").Blob} blob
   * @param {number} opensAs
   */
  constructor(part, blob, opensAs) {
    super(part, "dictionary", blob, opensAs);
    this.#class = opensAs;
    this.#hasRecords = this._call("facts")[1];
  }

  /**
   * What a map has for a key with these values.
   * @protected
   * @param {any[]} values
   * @returns {any}
   */
  _value(values) {
    return this.#class === MULTI_MAP ? values : this.#hasRecords && values.length ? JSON.parse(values[0]) : values[0];
  }

  /**
   * @protected
   * @param {any[]} row A key and its values.
   * @returns {Entry}
   */
  _entry(row) {
    return this.#class === SET ? row[0] : /** @type {any} */ ([row[0], this._value(row.slice(1))]);
  }

  /**
   * @protected
   * @param {string} prefix
   * @param {Bytes} start
   * @param {Bytes | undefined} stop
   * @param {boolean} isReversed
   * @param {boolean} [wantsEntries] If not, it gives the keys alone.
   * @returns {Generator<any, undefined>}
   */
  *_list(prefix, start, stop, isReversed, wantsEntries = true) {
    for (let limit = 16; ; limit = Math.min(2 * limit, LONGEST_PAGE)) {
      const rows = this._call("page", prefix, start, limit, stop ?? "", stop !== undefined, isReversed, wantsEntries);
      const lastKey = rows.length > limit && rows.pop();
      for (const row of rows) yield wantsEntries ? this._entry(row) : row[0];
      if (!lastKey) return;
      if (isReversed) stop = lastKey;
      // The least string above a key is that key and a zero byte.
      else (start = new Uint8Array(lastKey.length + 1)).set(lastKey);
    }
  }

  /** @returns {number} The number of keys. */
  get size() {
    return this._call("facts")[0];
  }

  /**
   * @param {string | Uint8Array} wanted
   * @returns {boolean}
   */
  has(wanted) {
    return this._has(key(wanted));
  }

  /** @returns {Generator<Entry, undefined>} */
  [Symbol.iterator]() {
    return this.prefix("");
  }

  /** @returns {Generator<string, undefined>} */
  keys() {
    return this._list("", "", undefined, false, false);
  }

  /** @returns {Generator<[key: string, value: V], undefined>} */
  *entries() {
    for (const entry of this) yield /** @type {any} */ (this.#class === SET ? [entry, entry] : entry);
  }

  /** @returns {Generator<V, undefined>} */
  *values() {
    for (const [, value] of this.entries()) yield value;
  }

  /**
   * @param {(value: V, key: string, dictionary: this) => void} callback
   * @param {unknown} [thisArg]
   */
  forEach(callback, thisArg) {
    for (const [name, value] of this.entries()) callback.call(thisArg, value, name, this);
  }

  /**
   * The entries whose keys start with `prefix`, lazily and in order.
   * @param {string} prefix
   * @returns {Generator<Entry, undefined>}
   */
  prefix(prefix) {
    return this._list(text(prefix), "", undefined, false);
  }

  /**
   * The entries whose keys `string` starts with, shortest first.
   * @param {string} string
   * @returns {Entry[]}
   */
  prefixes(string) {
    return this._call("prefixes", text(string)).map((row) => this._entry(row));
  }

  /**
   * The entries of highest value under `prefix`. Where values are not numbers, the first ones.
   * @param {string} prefix
   * @param {number} [limit]
   * @returns {Entry[]}
   */
  complete(prefix, limit = 10) {
    return this._call("top", text(prefix), whole(limit)).map((row) => this._entry(row));
  }
}
