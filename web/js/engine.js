// A running WebAssembly module, and how values cross to it and back. `src/boundary.rs` has the other side.

/** @typedef {string | Uint8Array} Bytes Text stands for its UTF-8. */
/** @typedef {number | boolean | Bytes | Bytes[]} Argument */

/** The bytes that are kept for arguments. A longer call gets more for itself alone. */
const ROOM = 4096;
/** A string of up to this many bytes is quicker to decode here than with a `TextDecoder`, if it is ASCII. */
const SHORT_TEXT = 24;

/** @type {(argument: Argument) => number} The most bytes that an argument can take. */
const roomFor = (argument) =>
  typeof argument === "string" ? 4 + 3 * argument.length
  : Array.isArray(argument) ? argument.reduce((sum, item) => sum + roomFor(item), 4)
  : typeof argument === "object" ? 4 + argument.length
  : 0;

/**
 * Writes the UTF-8 of `text`, and tells where it ends. A lone surrogate becomes three bytes that no text has.
 * @param {Uint8Array} memory
 * @param {number} at
 * @param {string} text
 */
function writeText(memory, at, text) {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      memory[at++] = unit;
      continue;
    }
    const code = text.codePointAt(index) ?? 0;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    memory[at++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * following; shift > 0; ) memory[at++] = 0x80 | ((code >> (shift -= 6)) & 0x3f);
    if (following === 3) index++;
  }
  return at;
}

/**
 * Writes an argument after its length, and tells where it ends.
 * @param {Uint8Array} memory
 * @param {number} start
 * @param {Bytes | Bytes[]} argument
 */
function write(memory, start, argument) {
  let end = start + 4;
  if (typeof argument === "string") {
    end = writeText(memory, end, argument);
  } else if (Array.isArray(argument)) {
    for (const item of argument) end = write(memory, end, item);
  } else {
    memory.set(argument, end);
    end += argument.length;
  }
  const len = end - start - 4;
  memory[start] = len;
  memory[start + 1] = len >> 8;
  memory[start + 2] = len >> 16;
  memory[start + 3] = len >> 24;
  return end;
}

/** @type {TextDecoder | undefined} */
let decoder;

export class Engine {
  /** @type {any} The module's exports. */
  exports;
  #memory = new Uint8Array();
  /** The address of the room for arguments. */
  #room = 0;
  /** @type {any[]} */
  #results = [];
  /** @type {string | undefined} */
  #failure;

  /** What the module may call. */
  imports = {
    js: {
      text: (/** @type {number} */ start, /** @type {number} */ len) => this.#results.push(this.#text(start >>> 0, len)),
      bytes: (/** @type {number} */ start, /** @type {number} */ len) => this.#results.push(this.#view.slice(start >>> 0, (start >>> 0) + len)),
      number: (/** @type {number} */ number) => this.#results.push(number),
      integer: (/** @type {bigint} */ signed) => this.#results.push(signed >= 0 && signed < 2 ** 53 ? Number(signed) : BigInt.asUintN(64, signed)),
      count: () => this.#results.length,
      gather: (/** @type {number} */ start) => this.#results.push(this.#results.splice(start)),
      fail: (/** @type {number} */ start) => (this.#failure = this.#results.splice(start).join("")),
    },
  };

  /** @param {WebAssembly.Instance} instance One that was made with this engine's imports. */
  attach(instance) {
    this.exports = instance.exports;
    this.#room = this.exports.allocate(ROOM);
    return this;
  }

  /** The module's memory. Growing it empties the earlier views. */
  get #view() {
    return this.#memory.length ? this.#memory : (this.#memory = new Uint8Array(this.exports.memory.buffer));
  }

  /**
   * @param {number} start
   * @param {number} len
   */
  #text(start, len) {
    const memory = this.#view;
    let text = "";
    while (len <= SHORT_TEXT && text.length < len && memory[start + text.length] < 0x80) {
      text += String.fromCharCode(memory[start + text.length]);
    }
    if (text.length === len) return text;
    return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(memory.subarray(start, start + len));
  }

  /** The results of the call that has just ended. Throws if it failed. */
  #outcome() {
    const results = this.#results;
    const failure = this.#failure;
    this.#results = [];
    this.#failure = undefined;
    if (failure) throw new Error(failure);
    return results;
  }

  /**
   * Calls an export, and gives its results. If it returns a value, that is the last.
   * @param {string} name
   * @param {Argument[]} given
   * @returns {any[]}
   */
  call(name, ...given) {
    const needed = roomFor(/** @type {Bytes[]} */ (given));
    const room = needed > ROOM ? this.exports.allocate(needed) >>> 0 : this.#room;
    const memory = this.#view;
    let end = room;
    const passed = given.map((argument) => {
      const start = end;
      if (typeof argument !== "string" && typeof argument !== "object") return argument;
      end = write(memory, start, argument);
      return start;
    });
    this.#results = [];
    const returned = this.exports[name](...passed);
    if (returned !== undefined) this.#results.push(returned);
    if (needed > ROOM) this.exports.release(room, needed);
    return this.#outcome();
  }

  /**
   * Does what `call("has", handle, key)` does, in less time.
   * @param {number} handle
   * @param {Bytes} key
   * @returns {boolean}
   */
  has(handle, key) {
    if (key.length > ROOM / 4) return this.call("has", handle, key)[0] === 1;
    write(this.#view, this.#room, key);
    return this.exports.has(handle, this.#room) === 1;
  }

  /**
   * Copies a blob into the module, opens it, and gives the reader's handle.
   * @param {string} kind
   * @param {Uint8Array} blob
   * @param {number} option
   * @returns {number}
   */
  open(kind, blob, option) {
    const start = this.exports.allocate(blob.length) >>> 0;
    this.#view.set(blob, start);
    return this.call(`${kind}_open`, start, blob.length, option)[0];
  }
}

/** @param {BufferSource | WebAssembly.Module} module */
export function started(module) {
  const engine = new Engine();
  const compiled = module instanceof WebAssembly.Module ? module : new WebAssembly.Module(module);
  return engine.attach(new WebAssembly.Instance(compiled, engine.imports));
}
