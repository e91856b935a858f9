// The classes of `frostrie/lite`.

import { key } from "./arguments.js";
import { Dictionary, MAP, SET } from "./dictionary.js";

/** @typedef {import("./reader.js").Blob} Blob */
/** @typedef {import("./dictionary.js").Value} Value */

/**
 * A set of strings. It also opens the keys of a map.
 * @extends {Dictionary<string, string>}
 */
export class FrozenSet extends Dictionary {
  /** @param {Blob} blob Throws if it is no set or map, or is damaged. */
  constructor(blob) {
    super("lite", blob, SET);
  }
}

/**
 * A map from strings to integers, fractions, text, bytes or records. For records, give their type as `V`.
 * @template {Value | import("./dictionary.js").Json} [V=Value]
 * @extends {Dictionary<[key: string, value: V], V>}
 */
export class FrozenMap extends Dictionary {
  /** @param {Blob} blob Throws if it is no map, or is damaged. */
  constructor(blob) {
    super("lite", blob, MAP);
  }

  /**
   * @param {string | Uint8Array} wanted
   * @returns {V | undefined}
   */
  get(wanted) {
    return this._value(this._call("get", key(wanted)));
  }
}
