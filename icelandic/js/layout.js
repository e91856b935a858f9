// Reads the numbers in a blob of rules, as docs/format.md describes them, so that a page need not.

/**
 * Where the tables of the blob lie, for `src/rules.js`. Offsets and sizes are in bits.
 * @param {Buffer} blob It must be of format 1.
 * @returns {import("./src/rules.js").Layout}
 */
export function layoutOf(blob) {
  if (blob[4] !== 1) throw new Error("src/rules.js reads only format 1");
  let at = 7;
  /** @type {() => number} */
  const number = () => (blob[at] < 128 ? blob[at++] : blob[at++] - 128 + 128 * number());
  /** @param {number} count */
  const numbers = (count) => Array.from({ length: count }, number);
  /** @param {number} bits Passes over a table, and gives its start. */
  const table = (bits) => 8 * ([at, (at += Math.ceil(bits / 8))][0]);
  /** @type {(count: number) => import("./src/rules.js").Ints} */
  const ints = (count) => {
    const planes = number();
    const tiers = Array.from({ length: 1 << planes }, () => numbers(2));
    if (number()) throw new Error("src/rules.js reads no palette");
    const [length, offsetBytes] = planes ? numbers(2) : [count * tiers[0][1], 0];
    const stride = 64 * planes + 8 * offsetBytes;
    return [table(Math.ceil(count / 64) * stride), stride, planes, table(length), tiers];
  };

  /** @type {number[]} */
  const starts = [];
  for (const [tag, length] of Array.from({ length: blob[6] }, () => numbers(2))) starts[tag] = table(8 * length);
  at = starts[1] / 8;
  const [keys, , , hasRootValue, , root, planes, tierPlanes, nodeBits, directoryBits] = numbers(13);
  const [blocks, stride] = [8 * at, 64 * (planes + tierPlanes) + 8 * Math.ceil(directoryBits / 8)];
  at = starts[2] / 8;
  const [, symbols, unitBytes] = numbers(6);
  const units = at;
  const common = symbols > 1 << planes ? (1 << planes) - 1 : symbols;
  const rareBits = 32 - Math.clz32(symbols - common - 1);
  at = starts[9] / 8;
  const values = ints(keys);
  at = starts[13] / 8;
  const [columns, patterns, longest] = numbers(3);
  const [removed, cells] = [ints(patterns), ints(patterns * columns)];
  const [louds, finals, links, isBold] = [starts[3], starts[4], starts[5], blob[starts[12] / 8]];
  const trie = [root, hasRootValue, isBold, blocks, stride, planes, tierPlanes, nodeBits, directoryBits - nodeBits];
  return [[...trie, louds, finals, links, common, rareBits, units, unitBytes, at, longest + 1], values, removed, cells, blob.toString("base64")];
}
