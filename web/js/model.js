// Language models. They have a WebAssembly module of their own, which `entries/lm.js` loads.

import { options, text, whole } from "./arguments.js";
import { Reader } from "./reader.js";

/**
 * @typedef {object} Marks
 * @property {boolean} [begin] Whether the words start a sentence, and so come after `<s>`; true by default.
 * @property {boolean} [end] Whether `</s>` is scored after them; true by default.
 */
/**
 * @typedef {object} SentenceScore
 * @property {number} log10 The base-10 logarithm of the probability.
 * @property {number} words The words, without the marks.
 * @property {number} unknownWords How many of them the model lacks.
 * @property {number} perplexity
 * @property {number} knownPerplexity The perplexity without the unknown words.
 */
/**
 * @typedef {object} WordScore
 * @property {string} word
 * @property {number} log10 The base-10 logarithm of its probability.
 * @property {number} matched The length of the longest n-gram of the model that ends with the word here.
 * @property {boolean} isUnknown Whether it was scored as the unknown word.
 */
/**
 * @typedef {object} NextOptions
 * @property {string} [prefix] What the words must start with.
 * @property {number} [limit] How many to give at most; 10 by default.
 * @property {boolean} [begin] Whether the context starts a sentence; true by default.
 */

const BOTH_MARKS = { begin: true, end: true };

/** A model from `frostrie lm train` or `frostrie lm import`. Any ASCII white space splits a text into words. */
export class LanguageModel extends Reader {
  /** @param {Uint8Array | ArrayBuffer | string} blob Its bytes, or base64 text. Throws if it is no model, or is damaged. */
  constructor(blob) {
    super("lm", "model", blob);
  }

  /** Checks the whole structure, and throws if it is damaged. Opening checks only the checksum. */
  verify() {
    this._call("model_verify");
  }

  /** @returns {number} The number of n-grams. */
  get size() {
    return this._call("model_facts")[0];
  }

  /** @returns {number} The most words in an n-gram. */
  get order() {
    return this._call("model_facts")[1];
  }

  /**
   * Whether the model knows `word`.
   * @param {string} word
   * @returns {boolean}
   */
  has(word) {
    return this._call("model_has", text(word))[0] === 1;
  }

  /**
   * @param {string} sentence
   * @param {Marks} [marks]
   * @returns {SentenceScore}
   */
  score(sentence, marks) {
    const { begin, end } = options(marks, BOTH_MARKS);
    const [log10, words, unknownWords, perplexity, knownPerplexity] = this._call("model_score", text(sentence), begin, end);
    return { log10, words, unknownWords, perplexity, knownPerplexity };
  }

  /**
   * The score of each word, and then that of `</s>`.
   * @param {string} sentence
   * @param {Marks} [marks]
   * @returns {WordScore[]}
   */
  wordScores(sentence, marks) {
    const { begin, end } = options(marks, BOTH_MARKS);
    const rows = this._call("model_word_scores", text(sentence), begin, end);
    return rows.map(([word, log10, matched, isUnknown]) => ({ word, log10, matched, isUnknown: isUnknown === 1 }));
  }

  /**
   * The most probable words after `context`, best first. The marks and `<unk>` are left out.
   * @param {string} context The sentence so far.
   * @param {NextOptions} [given]
   * @returns {[word: string, log10: number][]}
   */
  next(context, given) {
    const { prefix, limit, begin } = options(given, { prefix: "", limit: 10, begin: true });
    return this._call("model_next", text(context), begin, prefix, whole(limit));
  }
}
