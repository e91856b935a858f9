// What every class has: a blob in WebAssembly memory, which lasts until it is collected or freed.

import { bytesOf } from "./arguments.js";
import { engineOf } from "./engines.js";

/** @typedef {Uint8Array | ArrayBuffer | string} Blob A blob's bytes, or its base64 text. */
/** @typedef {number | bigint} Count A bigint only above `Number.MAX_SAFE_INTEGER`. */

const collected = globalThis.FinalizationRegistry && new FinalizationRegistry((/** @type {() => void} */ free) => free());

/**
 * This is a function of its own so that the result does not keep the reader or its blob alive.
 * @type {(free: (handle: number) => void, handle: number) => () => void}
 */
const freeing = (free, handle) => () => free(handle);

export class Reader {
  #engine;
  #kind;
  #handle;

  /**
   * @param {import("./engines.js").Part} part
   * @param {string} kind The start of the names of its exports.
   * @param {Blob} blob
   * @param {number} [option]
   */
  constructor(part, kind, blob, option = 0) {
    this.#engine = engineOf(part);
    this.#kind = kind;
    this.#handle = this.#engine.open(kind, bytesOf(blob), option);
    collected?.register(this, freeing(this.#engine.exports[`${kind}_free`], this.#handle), this);
  }

  get #open() {
    if (!this.#handle) throw new Error("this blob has been freed");
    return this.#handle;
  }

  /**
   * Calls an export on this blob.
   * @protected
   * @param {string} name
   * @param {import("./engine.js").Argument[]} given
   */
  _call(name, ...given) {
    if (!this.#engine.exports[name]) throw new Error('to ignore case and accents, import the class from "frostrie/fold"');
    return this.#engine.call(name, this.#open, ...given);
  }

  /**
   * @protected
   * @param {import("./engine.js").Bytes} key
   */
  _has(key) {
    return this.#engine.has(this.#open, key);
  }

  /** Gives the memory back now, without waiting for the garbage collector. */
  free() {
    if (this.#handle) this._call(`${this.#kind}_free`);
    collected?.unregister(this);
    this.#handle = 0;
  }
}
