// Stepping through the keys by hand.

import { text } from "./arguments.js";

/**
 * A place that the start of one or more keys leads to. A step gives a new cursor, so going back is free.
 * @template V
 */
export class Cursor {
  #source;

  /**
   * @param {{ step(path: string, wantsChildren: boolean): any[], value(path: string): V | undefined }} source
   * @param {string} path
   */
  constructor(source, path) {
    this.#source = source;
    /** @readonly The steps so far. */
    this.path = path;
  }

  /** Whether the steps so far spell a key. */
  get isKey() {
    return this.#source.step(this.path, false)[0] === 1;
  }

  /** The value of that key. In a set it is the key itself. */
  get value() {
    return this.isKey ? this.#source.value(this.path) : undefined;
  }

  /**
   * The cursor after `string`, if any key goes on that way.
   * @param {string} string Whole characters.
   * @returns {Cursor<V> | undefined}
   */
  step(string) {
    const path = this.path + text(string);
    return this.#source.step(path, false).length ? new Cursor(this.#source, path) : undefined;
  }

  /**
   * Each character that a key goes on with, in order, and the cursor after it.
   * @returns {[char: string, cursor: Cursor<V>][]}
   */
  children() {
    const chars = this.#source.step(this.path, true).slice(1);
    return chars.map((char) => [char, new Cursor(this.#source, this.path + char)]);
  }
}
