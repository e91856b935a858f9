// Unpacks a blob of rules for the four cases, as docs/format.md describes it. It runs only in the
// build, so a page carries neither this code nor the cost of reading bits for each letter.

/**
 * @typedef {object} Node
 * @property {string[] | undefined} endings What the word ends in, and its ending in each other case.
 * @property {Map<string, Node>} children By the letter before.
 */

/** A place in a blob, from which numbers and tables are read. Tables start at offsets in bits. */
class Cursor {
  /** @param {Buffer} blob */
  constructor(blob) {
    this.blob = blob;
    this.offset = 0;
  }

  /** @returns {number} */
  number() {
    const byte = this.blob[this.offset++];
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  /** @param {number} count */
  numbers(count) {
    return Array.from({ length: count }, () => this.number());
  }

  /** @param {number} bits Passes over a table of this size, and gives its start. */
  table(bits) {
    const start = 8 * this.offset;
    this.offset += Math.ceil(bits / 8);
    return start;
  }

  /**
   * The integer of `width` bits at bit `start`. With a `step` of 64, it reads across planes.
   * @param {number} start
   */
  bits(start, width = 1, step = 1) {
    const bit = (/** @type {number} */ at) => (this.blob[at >> 3] >> (at & 7)) & 1;
    return sum(width, (index) => bit(start + index * step) << index);
  }

  /** @param {number} count Reads a table of this many integers. */
  ints(count) {
    const planes = this.number();
    const tiers = Array.from({ length: 1 << planes }, () => this.numbers(2));
    if (this.number()) throw new Error("blob.js reads no palette");
    const [length, offsetBytes] = planes ? this.numbers(2) : [count * tiers[0][1], 0];
    const stride = 64 * planes + 8 * offsetBytes;
    const blocks = this.table(Math.ceil(count / 64) * stride);
    let field = this.table(length);
    return Array.from({ length: count }, (_, index) => {
      const [base, width] = tiers[this.bits(blocks + (index >> 6) * stride + (index & 63), planes, 64)];
      field += width;
      return base + this.bits(field - width, width);
    });
  }
}

/** @type {(count: number, term: (index: number) => number) => number} */
const sum = (count, term) => Array.from({ length: count }, (_, index) => term(index)).reduce((a, b) => a + b, 0);

const TAGS = { trie: 1, alphabet: 2, louds: 3, finals: 4, links: 5, values: 9, suffixes: 12, endings: 13 };

/**
 * Reads the section of endings.
 * @param {Cursor} cursor
 * @returns {(pattern: number, key: string) => string[]} The four endings of a pattern at the node for `key`.
 */
function readPatterns(cursor) {
  const [columns, patterns, longest] = cursor.numbers(3);
  const removed = cursor.ints(patterns);
  const cells = cursor.ints(patterns * columns);
  const pool = cursor.blob.subarray(cursor.offset);
  /** @param {number} cell */
  const textOf = (cell) => pool.subarray(Math.floor((cell - 1) / (longest + 1))).subarray(0, (cell - 1) % (longest + 1));
  return (pattern, key) => {
    const [first, ...others] = cells.slice(pattern * columns, (pattern + 1) * columns);
    // The first cell has only as much of the removed ending as the key does not.
    const start = first ? textOf(first) : Buffer.alloc(0);
    const keyBytes = Buffer.from(key);
    const fromKey = removed[pattern] - start.length;
    if (fromKey > keyBytes.length) throw new Error(`the rule for -${key} removes letters that it does not check`);
    const endings = [Buffer.concat([start, keyBytes.subarray(keyBytes.length - fromKey)]).toString()];
    for (const cell of others) endings.push(cell ? textOf(cell).toString() : endings[endings.length - 1]);
    return endings;
  };
}

/**
 * The trie of word endings in `blob`, and whether its guesses are bold.
 * @param {Buffer} blob It must be of format 1.
 * @returns {{ root: Node, isBold: boolean }}
 */
export function readRules(blob) {
  if (blob[4] !== 1) throw new Error("blob.js reads only format 1");
  const cursor = new Cursor(blob);
  cursor.offset = 7;
  /** @type {number[]} The start of each section, in bits. */
  const starts = [];
  for (const [tag, length] of Array.from({ length: blob[6] }, () => cursor.numbers(2))) starts[tag] = cursor.table(8 * length);
  /** @param {number} tag */
  const section = (tag) => Object.assign(new Cursor(blob), { offset: starts[tag] / 8 });

  const trie = section(TAGS.trie);
  const [keys, , , hasRootValue, , root, planes, tierPlanes, nodeBits, directoryBits] = trie.numbers(13);
  const stride = 64 * (planes + tierPlanes) + 8 * Math.ceil(directoryBits / 8);
  const alphabet = section(TAGS.alphabet);
  const [, symbols, unitBytes] = alphabet.numbers(6);
  const commonSymbols = symbols > 1 << planes ? (1 << planes) - 1 : symbols;
  const rareBits = 32 - Math.clz32(symbols - commonSymbols - 1);
  const values = section(TAGS.values).ints(keys);
  const endingsOf = readPatterns(section(TAGS.endings));

  /** @param {number} edge Gives its letter, the index of its value if it has one, and the first edge below it or 0. */
  function readEdge(edge) {
    const block = 8 * trie.offset + (edge >> 6) * stride;
    const slot = edge & 63;
    const directory = block + 64 * (planes + tierPlanes);
    /** @param {number} slot */
    const isRare = (slot) => +(cursor.bits(block + slot, planes, 64) === commonSymbols);
    /** @param {number} slot */
    const hasChildren = (slot) => +!cursor.bits(block + 64 * planes + slot, tierPlanes, 64);
    const rareEnd = starts[TAGS.links] + 8 * cursor.bits(directory + nodeBits, directoryBits - nodeBits);
    const rare = isRare(slot) && cursor.bits(rareEnd - sum(slot + 1, isRare) * rareBits, rareBits);
    const unit = alphabet.offset + unitBytes * (cursor.bits(block + slot, planes, 64) + rare);
    const [letter] = blob.toString("utf8", unit, unit + unitBytes).split("\0");
    /** @param {number} edge */
    const isFinal = (edge) => cursor.bits(starts[TAGS.finals] + edge);
    const value = !hasChildren(slot) || isFinal(edge) ? hasRootValue + sum(edge, isFinal) : undefined;
    let child = hasChildren(slot) && cursor.bits(directory, nodeBits);
    for (let nodes = child && sum(slot + 1, hasChildren); nodes; ) nodes -= cursor.bits(starts[TAGS.louds] + child++);
    return { letter, value, child };
  }

  /** @type {(firstEdge: number, value: number | undefined, key: string) => Node} */
  function readNode(firstEdge, value, key) {
    const children = new Map();
    for (let edge = firstEdge; edge; edge = cursor.bits(starts[TAGS.louds] + edge) ? 0 : edge + 1) {
      const { letter, value, child } = readEdge(edge);
      if (letter.length !== 1) throw new Error(`the edge ${letter} is not one letter`);
      children.set(letter, readNode(child, value, letter + key));
    }
    return { endings: value === undefined ? undefined : endingsOf(values[value], key), children };
  }

  return { root: readNode(root, hasRootValue ? 0 : undefined, ""), isBold: blob[starts[TAGS.suffixes] / 8] === 1 };
}
