// The public classes. `node.js` and `browser.js` load the WebAssembly and then export them.

import * as wasm from "../dist/frostrie.js";

/** @typedef {Uint8Array | ArrayBuffer | string} Blob A blob's bytes, or its base64 text. */
/** @typedef {number | bigint} Count A bigint only above `Number.MAX_SAFE_INTEGER`. */
/** @typedef {Count | string | Uint8Array} Value */
/**
 * @typedef {object} FuzzyOptions
 * @property {number} [distance] How many characters may be added, removed or replaced; 1 by default.
 * @property {boolean} [swaps] Whether a swap of two neighbours is one edit.
 * @property {boolean} [prefix] Whether to find also the keys that only start near the word.
 */
/**
 * @typedef {object} Edge
 * @property {number} from The node that it leaves.
 * @property {number} to The node that it leads to; 0 is the one with no edges.
 * @property {string} label What it adds to a key.
 * @property {boolean} isFinal Whether a key ends with it.
 * @property {boolean} isLink Whether its target is written out, and not found by rank and select.
 */

/** The entries that an iterator fetches at once. */
const PAGE = 256;
const MAX_LIMIT = 2 ** 32 - 1;

/**
 * @param {Blob} blob
 * @returns {Uint8Array}
 */
function bytesOf(blob) {
  if (ArrayBuffer.isView(blob)) return new Uint8Array(blob.buffer, blob.byteOffset, blob.byteLength);
  if (blob instanceof ArrayBuffer) return new Uint8Array(blob);
  if (typeof blob !== "string") {
    throw new TypeError("a frostrie blob is a Uint8Array, an ArrayBuffer or base64 text");
  }
  let binary;
  try {
    binary = atob(blob.trim().replaceAll("-", "+").replaceAll("_", "/"));
  } catch (cause) {
    throw new Error("not a frostrie blob: the text is not whole base64; make it with `frostrie export`", { cause });
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/**
 * @param {string} value
 * @returns {string}
 */
function text(value) {
  if (typeof value !== "string") throw new TypeError(`expected a string, not ${typeof value}`);
  return value;
}

/**
 * @param {number} value
 * @returns {number}
 */
function whole(value) {
  if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
    throw new RangeError(`expected a whole number from 0, not ${value}`);
  }
  return Math.min(value, MAX_LIMIT);
}

/**
 * Something that holds WebAssembly memory until it is collected or freed.
 * @template {{ free(): void }} T
 */
class Reader {
  /** @type {T | undefined} */
  #inner;

  /** @param {T} inner */
  constructor(inner) {
    this.#inner = inner;
  }

  /** @protected */
  get inner() {
    if (!this.#inner) throw new Error("this blob has been freed");
    return this.#inner;
  }

  /** Gives the memory back now, without waiting for the garbage collector. */
  free() {
    this.#inner?.free();
    this.#inner = undefined;
  }
}

/**
 * What sets and maps share. An entry is a key in a set, and `[key, value]` in a map. Keys are in
 * the order of their UTF-8, and bytes of them that are not UTF-8 come back as U+FFFD.
 * @template Entry
 * @extends {Reader<wasm.Dictionary>}
 */
class Dictionary extends Reader {
  /** @type {(pair: any[]) => Entry} */
  #entry;

  /**
   * @param {wasm.Dictionary} inner
   * @param {(pair: any[]) => Entry} entry
   */
  constructor(inner, entry) {
    super(inner);
    this.#entry = entry;
  }

  /** The number of keys. */
  get size() {
    return this.inner.size();
  }

  /**
   * @param {string | Uint8Array} key
   * @returns {boolean}
   */
  has(key) {
    return key instanceof Uint8Array ? this.inner.get_bytes(key) !== undefined : this.inner.has(text(key));
  }

  /**
   * The entries whose keys start with `prefix`, lazily and in order.
   * @param {string} prefix
   * @returns {Generator<Entry, void>}
   */
  *prefix(prefix) {
    for (let page, from = new Uint8Array(); from; ) {
      [page, from] = this.inner.page(text(prefix), from, PAGE);
      yield* page.map(this.#entry);
    }
  }

  [Symbol.iterator]() {
    return this.prefix("");
  }

  /**
   * The entries of highest value under `prefix`. Where values are not integers, the first ones.
   * @param {string} prefix
   * @param {number} [limit]
   * @returns {Entry[]}
   */
  complete(prefix, limit = 10) {
    return this.inner.top(text(prefix), whole(limit)).map(this.#entry);
  }

  /**
   * The entries whose keys `string` starts with, shortest first.
   * @param {string} string
   * @returns {Entry[]}
   */
  prefixes(string) {
    return this.inner.prefixes(text(string)).map(this.#entry);
  }

  /**
   * The entries near `word`, each with its edit distance; nearest first, ties in key order.
   * @param {string} word
   * @param {FuzzyOptions} [options]
   * @returns {[entry: Entry, distance: number][]}
   */
  fuzzy(word, { distance = 1, swaps = false, prefix = false } = {}) {
    const found = this.inner.fuzzy(text(word), whole(distance), swaps, prefix);
    return found.sort((a, b) => a[2] - b[2]).map((own) => [this.#entry(own), own[2]]);
  }

  /**
   * The root and the first `limit` edges in level order, for drawing.
   * @param {number} [limit]
   * @returns {{ root: number, edges: Edge[] }}
   */
  graph(limit = Infinity) {
    const edges = this.inner.edges(whole(limit));
    return {
      root: this.inner.root(),
      edges: edges.map(([from, to, label, isFinal, isLink]) => ({ from, to, label, isFinal, isLink })),
    };
  }
}

/**
 * A set of strings. It also opens the keys of a map.
 * @extends {Dictionary<string>}
 */
export class FrozenSet extends Dictionary {
  /** @param {Blob} blob Throws if it is no set or map, or is damaged. */
  constructor(blob) {
    super(new wasm.Dictionary(bytesOf(blob), false), ([key]) => key);
  }
}

/**
 * A map from strings to integers, text or bytes.
 * @template {Value} [V=Value]
 * @extends {Dictionary<[key: string, value: V]>}
 */
export class FrozenMap extends Dictionary {
  /** @param {Blob} blob Throws if it is no map, or is damaged. */
  constructor(blob) {
    super(new wasm.Dictionary(bytesOf(blob), true), ([key, value]) => [key, value]);
  }

  /**
   * @param {string | Uint8Array} key
   * @returns {V | undefined}
   */
  get(key) {
    return key instanceof Uint8Array ? this.inner.get_bytes(key) : this.inner.get(text(key));
  }
}

/**
 * Rules that inflect words by their endings.
 * @extends {Reader<wasm.Rules>}
 */
export class Rules extends Reader {
  /** @param {Blob} blob Throws if it holds no rules, or is damaged. */
  constructor(blob) {
    super(new wasm.Rules(bytesOf(blob)));
  }

  /** The number of forms, the word's own included. */
  get columns() {
    return this.inner.columns();
  }

  /**
   * The forms of `word`, itself first, if a rule fits it.
   * @param {string} word
   * @returns {string[] | undefined}
   */
  apply(word) {
    return this.inner.apply(text(word));
  }
}

/**
 * Counts of word sequences. A gram is its words with spaces between.
 * @extends {Reader<wasm.Ngrams>}
 */
export class Ngrams extends Reader {
  /** @param {Blob} blob Throws if it holds no n-grams, or is damaged. */
  constructor(blob) {
    super(new wasm.Ngrams(bytesOf(blob)));
  }

  /** The number of n-grams. */
  get size() {
    return this.inner.size();
  }

  /** The number of words in the longest n-gram. */
  get order() {
    return this.inner.order();
  }

  /**
   * @param {string} gram
   * @returns {Count | undefined}
   */
  count(gram) {
    return this.inner.count(text(gram));
  }

  /**
   * The stupid-backoff score of the last word after the others.
   * @param {string} gram
   * @returns {number}
   */
  score(gram) {
    return this.inner.score(text(gram));
  }

  /**
   * The words that follow `context`, highest count first.
   * @param {string} context
   * @param {number} [limit]
   * @returns {[word: string, count: Count][]}
   */
  next(context, limit = 10) {
    return this.inner.top(text(context), whole(limit));
  }
}
