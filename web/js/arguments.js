// Checks of what callers pass, so that a wrong argument throws and is never ignored.

const MAX_LIMIT = 2 ** 32 - 1;

/**
 * @param {Uint8Array | ArrayBuffer | string} blob
 * @returns {Uint8Array}
 */
export function bytesOf(blob) {
  if (ArrayBuffer.isView(blob)) return new Uint8Array(blob.buffer, blob.byteOffset, blob.byteLength);
  // A frame, a worker or a test runner has classes of its own, so `instanceof` would not do.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(blob))) return new Uint8Array(/** @type {ArrayBuffer} */ (blob));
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
export function text(value) {
  if (typeof value !== "string") throw new TypeError(`expected a string, not ${typeof value}`);
  return value;
}

/**
 * Text for a search that works on characters. A lone surrogate becomes U+FFFF, which is no character either.
 * @param {string} value
 */
export const word = (value) => text(value).replace(/\p{Surrogate}/gu, "\uffff");

/**
 * Whether `value` is a `Uint8Array` of any realm.
 * @param {any} value
 * @returns {value is Uint8Array}
 */
export const isBytes = (value) => ArrayBuffer.isView(value) && /** @type {Uint8Array} */ (value)[Symbol.toStringTag] === "Uint8Array";

/** @param {string | Uint8Array} value */
export const key = (value) => (typeof value === "string" || isBytes(value) ? value : text(value));

/**
 * @template T
 * @param {Iterable<T>} items
 */
export function list(items) {
  if (typeof items !== "object" || !items?.[Symbol.iterator]) throw new TypeError(`expected an array or an iterable, not ${typeof items}`);
  return [...items];
}

/**
 * @param {number} value
 * @returns {number}
 */
export function whole(value) {
  if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
    throw new RangeError(`expected a whole number from 0, not ${value}`);
  }
  return Math.min(value, MAX_LIMIT);
}

/**
 * `given` laid over `defaults`. Each option must be known, and of the type of its default.
 * @template {Record<string, unknown>} T
 * @param {Partial<T> | undefined} given
 * @param {T} defaults
 * @returns {T}
 */
export function options(given, defaults) {
  const expected = `expected options such as ${JSON.stringify(defaults)}`;
  if (given === undefined) return defaults;
  if (typeof given !== "object" || given === null || Array.isArray(given)) throw new TypeError(`${expected}, not ${given}`);
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of chosen) {
    if (typeof value !== typeof defaults[name]) throw new TypeError(`${expected}, not ${name}: ${String(value)}`);
  }
  return { ...defaults, ...Object.fromEntries(chosen) };
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string[]} choices
 */
export function oneOf(name, value, choices) {
  if (!choices.includes(value)) throw new RangeError(`${name} is ${JSON.stringify(value)}; use ${choices.join(", ")}`);
  return value;
}
