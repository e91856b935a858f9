// The public classes. The files in `entries/` load the WebAssembly and then export them.

import { key, list, text, whole, word } from "./arguments.js";
import { MAP, MULTI_MAP, SET } from "./dictionary.js";
import { Reader } from "./reader.js";
import { Searchable } from "./searchable.js";

/** @typedef {import("./reader.js").Blob} Blob */
/** @typedef {import("./reader.js").Count} Count */
/** @typedef {import("./dictionary.js").Value} Value */
/** @typedef {import("./dictionary.js").Json} Json */
/** @typedef {import("./searchable.js").FuzzyOptions} FuzzyOptions */
/** @typedef {import("./searchable.js").SuggestOptions} SuggestOptions */
/** @typedef {import("./searchable.js").ScanOptions} ScanOptions */
/** @typedef {import("./searchable.js").Edge} Edge */
/**
 * @template V
 * @typedef {import("./cursor.js").Cursor<V>} Cursor
 */

/**
 * A set of strings. It also opens the keys of a map.
 * @extends {Searchable<string, string>}
 */
export class FrozenSet extends Searchable {
  /** @param {Blob} blob Throws if it is no set or map, or is damaged. */
  constructor(blob) {
    super(blob, SET);
  }
}

/**
 * A map from strings to integers, fractions, text, bytes or records. For records, give their type as `V`.
 * @template {Value | Json} [V=Value]
 * @extends {Searchable<[key: string, value: V], V>}
 */
export class FrozenMap extends Searchable {
  /** @param {Blob} blob Throws if it is no map, or is damaged. */
  constructor(blob) {
    super(blob, MAP);
  }

  /**
   * @param {string | Uint8Array} wanted
   * @returns {V | undefined}
   */
  get(wanted) {
    return this._value(this._call("get", key(wanted)));
  }

  /**
   * The value of each of `keys`.
   * @param {Iterable<string | Uint8Array>} keys
   * @returns {(V | undefined)[]}
   */
  getMany(keys) {
    return list(keys).map((wanted) => this.get(wanted));
  }
}

/**
 * A map from each string to a sorted list of values. They are strings if all of them are text.
 * @template {string | Uint8Array} [V=string]
 * @extends {Searchable<[key: string, values: V[]], V[]>}
 */
export class FrozenMultiMap extends Searchable {
  /** @param {Blob} blob Throws if it is no multimap, or is damaged. */
  constructor(blob) {
    super(blob, MULTI_MAP);
  }

  /** @returns {Count} The number of pairs of a key and a value. */
  get pairCount() {
    return this._call("facts")[3];
  }

  /**
   * @param {string | Uint8Array} wanted
   * @returns {V[]} Empty if the key is absent.
   */
  get(wanted) {
    return this._call("get", key(wanted));
  }

  /**
   * The values of each of `keys`.
   * @param {Iterable<string | Uint8Array>} keys
   * @returns {V[][]}
   */
  getMany(keys) {
    return list(keys).map((wanted) => this.get(wanted));
  }
}

/**
 * Rules that inflect single words by their endings. For whole Icelandic names, use the package
 * frostrie-icelandic, which also knows parent names.
 */
export class Rules extends Reader {
  /** @param {Blob} blob Throws if it holds no rules, or is damaged. */
  constructor(blob) {
    super("reader", "rules", blob);
  }

  /** Checks the whole structure, and throws if it is damaged. Opening checks only the checksum. */
  verify() {
    this._call("rules_verify");
  }

  /** @returns {number} The number of forms, the word's own included. */
  get columns() {
    return this._call("rules_columns")[0];
  }

  /**
   * The forms of `base`, itself first, if a rule fits it.
   * @param {string} base
   * @returns {string[] | undefined}
   */
  apply(base) {
    const forms = this._call("rules_apply", word(base));
    return forms.length ? forms.map(([stem, ending]) => stem + ending) : undefined;
  }
}

/**
 * A value for each known word, and a guess by the ending for others.
 * @template {Value} [V=Value]
 */
export class SuffixMap extends Reader {
  /** @param {Blob} blob Throws if it is no suffix map, or is damaged. */
  constructor(blob) {
    super("reader", "suffixes", blob);
  }

  /** Checks the whole structure, and throws if it is damaged. Opening checks only the checksum. */
  verify() {
    this._call("suffixes_verify");
  }

  /**
   * @param {string} wanted
   * @returns {V | undefined} Nothing if there is not even a guess.
   */
  get(wanted) {
    return this._call("suffixes_get", word(wanted))[0];
  }
}

/**
 * Counts of word sequences. A gram is its words with spaces between.
 */
export class Ngrams extends Reader {
  /** @param {Blob} blob Throws if it holds no n-grams, or is damaged. */
  constructor(blob) {
    super("reader", "ngrams", blob);
  }

  /** Checks the whole structure, and throws if it is damaged. Opening checks only the checksum. */
  verify() {
    this._call("ngrams_verify");
  }

  /** @returns {number} The number of n-grams. */
  get size() {
    return this._call("ngrams_facts")[0];
  }

  /** @returns {number} The number of words in the longest n-gram. */
  get order() {
    return this._call("ngrams_facts")[1];
  }

  /**
   * @param {string} gram
   * @returns {Count | undefined}
   */
  count(gram) {
    return this._call("ngrams_count", text(gram))[0];
  }

  /**
   * The stupid-backoff score of the last word after the others.
   * @param {string} gram
   * @returns {number}
   */
  score(gram) {
    return this._call("ngrams_score", text(gram))[0];
  }

  /**
   * The words that follow `context`, highest count first.
   * @param {string} context
   * @param {number} [limit]
   * @returns {[word: string, count: Count][]}
   */
  next(context, limit = 10) {
    return this._call("ngrams_top", text(context), whole(limit));
  }
}
