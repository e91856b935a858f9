// The public classes. The files in `entries/` load the WebAssembly and then export them.

import { bytesOf, options, text, whole } from "./arguments.js";
import { engine } from "./engine.js";

/** @typedef {Uint8Array | ArrayBuffer | string} Blob A blob's bytes, or its base64 text. */
/** @typedef {number | bigint} Count A bigint only above `Number.MAX_SAFE_INTEGER`. */
/** @typedef {Count | string | Uint8Array} Value */
/** @typedef {object | string | number | boolean | null} Json What a map of records gives, parsed anew each time. */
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

/** The entries that an iterator fetches at once. */
const PAGE = 256;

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
 * @extends {Reader<import("../dist/fold.js").Dictionary>}
 */
class Dictionary extends Reader {
  /** @type {(pair: any[]) => Entry} */
  #entry;

  /**
   * @param {import("../dist/fold.js").Dictionary} inner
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
  prefix(prefix) {
    return this.#pages(text(prefix));
  }

  /** The reader, if its WebAssembly can fold. */
  get #folding() {
    if (!this.inner.folded) throw new Error('to ignore case and accents, import the class from "frostrie/fold"');
    return this.inner;
  }

  /**
   * @param {string} prefix
   * @returns {Generator<Entry, void>}
   */
  *#pages(prefix) {
    for (let page, from = new Uint8Array(); from; ) {
      [page, from] = this.inner.page(prefix, from, PAGE);
      yield* page.map(this.#entry);
    }
  }

  [Symbol.iterator]() {
    return this.prefix("");
  }

  /**
   * The entries of highest value under `prefix`. Where values are not numbers, the first ones.
   * @param {string} prefix
   * @param {number} [limit]
   * @param {{ fold?: boolean }} [own] `fold` ignores case and accents, and needs the entry `frostrie/fold`.
   * @returns {Entry[]}
   */
  complete(prefix, limit = 10, own = undefined) {
    const { fold } = options(own, { fold: false });
    const found = fold ? this.#folding.top_folded(text(prefix), whole(limit)) : this.inner.top(text(prefix), whole(limit));
    return found.map(this.#entry);
  }

  /**
   * The entries whose keys equal `key` but for case and accents. It needs the entry `frostrie/fold`.
   * @param {string} key
   * @returns {Entry[]}
   */
  folded(key) {
    return this.#folding.folded(text(key)).map(this.#entry);
  }

  /**
   * The best entries near `word`, each with its edit distance: nearest first, then by falling value.
   * @param {string} word
   * @param {SuggestOptions} [own]
   * @returns {[entry: Entry, distance: number][]}
   */
  suggest(word, own) {
    const { distance, limit, prefix, fold, matchCase } = options(own, { distance: 2, limit: 5, prefix: false, fold: false, matchCase: false });
    const found = (fold ? this.#folding : this.inner).suggest(text(word), whole(distance), whole(limit), prefix, fold, matchCase);
    return found.map((near) => [this.#entry(near), near[2]]);
  }

  /**
   * The entries whose keys stand in `string`. Each covers `string.slice(start, end)`.
   * @param {string} string
   * @param {ScanOptions} [own]
   * @returns {{ start: number, end: number, entry: Entry }[]}
   */
  scan(string, own) {
    const { overlapping, words, fold, anySpace } = options(own, { overlapping: false, words: false, fold: false, anySpace: false });
    const found = fold
      ? this.#folding.scan_folded(text(string), overlapping, words, anySpace)
      : this.inner.scan(text(string), overlapping, words, anySpace);
    return found.map((match) => ({ start: match[2], end: match[3], entry: this.#entry(match) }));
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
   * @param {FuzzyOptions} [own]
   * @returns {[entry: Entry, distance: number][]}
   */
  fuzzy(word, own) {
    const { distance, swaps, prefix } = options(own, { distance: 1, swaps: false, prefix: false });
    const found = this.inner.fuzzy(text(word), whole(distance), swaps, prefix);
    return found.sort((a, b) => a[2] - b[2]).map((near) => [this.#entry(near), near[2]]);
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
    super(new (engine().Dictionary)(bytesOf(blob), false, false), ([key]) => key);
  }
}

/**
 * A map from strings to integers, fractions, text, bytes or records. For records, give their type as `V`.
 * @template {Value | Json} [V=Value]
 * @extends {Dictionary<[key: string, value: V]>}
 */
export class FrozenMap extends Dictionary {
  /** @param {Blob} blob Throws if it is no map, or is damaged. */
  constructor(blob) {
    super(new (engine().Dictionary)(bytesOf(blob), true, false), ([key, value]) => [key, value]);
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
 * A map from each string to a sorted list of values. They are strings if all of them are text.
 * @template {string | Uint8Array} [V=string]
 * @extends {Dictionary<[key: string, values: V[]]>}
 */
export class FrozenMultiMap extends Dictionary {
  /** @param {Blob} blob Throws if it is no multimap, or is damaged. */
  constructor(blob) {
    super(new (engine().Dictionary)(bytesOf(blob), true, true), ([key, values]) => [key, values]);
  }

  /** @returns {Count} The number of pairs of a key and a value. */
  get pairCount() {
    return this.inner.pair_count();
  }

  /**
   * @param {string | Uint8Array} key
   * @returns {V[]} Empty if the key is absent.
   */
  get(key) {
    return (key instanceof Uint8Array ? this.inner.get_bytes(key) : this.inner.get(text(key))) ?? [];
  }
}

/**
 * Rules that inflect single words by their endings. For whole Icelandic names, use the package
 * frostrie-icelandic, which also knows parent names.
 * @extends {Reader<import("../dist/fold.js").Rules>}
 */
export class Rules extends Reader {
  /** @param {Blob} blob Throws if it holds no rules, or is damaged. */
  constructor(blob) {
    super(new (engine().Rules)(bytesOf(blob)));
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
 * @extends {Reader<import("../dist/fold.js").Ngrams>}
 */
export class Ngrams extends Reader {
  /** @param {Blob} blob Throws if it holds no n-grams, or is damaged. */
  constructor(blob) {
    super(new (engine().Ngrams)(bytesOf(blob)));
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
