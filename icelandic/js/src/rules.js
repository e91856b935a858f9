// Reads a blob of rules in place, as docs/format.md describes it. It trusts the blob, which is built in,
// and takes it to be of format 1. The trie is so small that counting its bits needs no directory.

/**
 * @param {string} base64
 * @returns {(word: string) => string[] | undefined} The forms of a word, if a rule fits.
 */
export function rulesOf(base64) {
  const blob = atob(base64);
  let at = 7;
  /** @type {(start: number, bit: number, width: number) => number} */
  const bits = (start, bit, width) =>
    width && ((blob.charCodeAt(start + (bit >> 3)) >> (bit & 7)) & 1) + 2 * bits(start, bit + 1, width - 1);
  /** @type {() => number} */
  const number = () => {
    const byte = blob.charCodeAt(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  /** @type {<T>(count: number, make: (index: number) => T) => T[]} */
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  /** @type {(count: number, width: number) => (index: number, bit?: number, own?: number) => number} */
  const table = (count, width) => {
    const start = at;
    at += (count * width + 7) >> 3;
    return (index, bit = 0, own = width) => bits(start, index * width + bit, own);
  };
  /** @type {(count: number, term: (index: number) => number) => number} */
  const sum = (count, term) => {
    let total = 0;
    while (count--) total += term(count);
    return total;
  };
  /** @type {(blocks: ReturnType<table>, index: number, first: number, planes: number) => number} */
  const across = (blocks, index, first, planes) =>
    sum(planes, (plane) => blocks(index >> 6, 64 * (first + plane) + (index & 63), 1) << plane);
  /** @type {(count: number) => (index: number) => number} */
  const ints = (count) => {
    const planes = number();
    const tiers = times(1 << planes, () => times(2, number));
    const colours = number();
    const palette = colours && table(colours, number());
    const [length, offsetBytes] = planes ? times(2, number) : [count * tiers[0][1], 0];
    const blocks = table((count + 63) >> 6, 64 * planes + 8 * offsetBytes);
    const fields = table(length, 1);
    /** @param {number} index */
    const tier = (index) => tiers[across(blocks, index, 0, planes)];
    return (index) => {
      const start = planes ? blocks(index >> 6, 64 * planes, 8 * offsetBytes) : (index & -64) * tiers[0][1];
      const value = tier(index)[0] + fields(start + sum(index & 63, (slot) => tier((index & -64) + slot)[1]), 0, tier(index)[1]);
      return palette ? palette(value) : value;
    };
  };

  /** @type {number[]} */
  const starts = [];
  for (const [tag, length] of times(blob.charCodeAt(6), () => times(2, number))) [starts[tag], at] = [at, at + length];
  at = starts[1];
  const [keys, , , hasRootValue, edges, root, planes, tierPlanes, nodeBits, directoryBits] = times(13, number);
  const blocks = table(edges, 64 * (planes + tierPlanes) + ((directoryBits + 7) & -8));
  at = starts[2];
  const [, symbols, unitBytes] = times(6, number);
  const units = at;
  const common = symbols > 1 << planes ? (1 << planes) - 1 : symbols;
  const rareBits = 32 - Math.clz32(symbols - common - 1);
  const isBold = bits(starts[12], 0, 1);
  at = starts[9];
  const values = ints(keys);
  at = starts[13];
  const [columns, patterns, longest] = times(3, number);
  const [removed, cells] = [ints(patterns), ints(patterns * columns)];

  /** @param {number} edge */
  const label = (edge) => across(blocks, edge, 0, planes);
  /** @param {number} edge */
  const isLink = (edge) => across(blocks, edge, planes, tierPlanes);
  /** @type {(edge: number, bit: number, width: number) => number} */
  const directory = (edge, bit, width) => blocks(edge >> 6, 64 * (planes + tierPlanes) + bit, width);
  /** @type {(edge: number, isCounted: (edge: number) => boolean) => number} */
  const before = (edge, isCounted) => sum(edge & 63, (slot) => +isCounted((edge & -64) + slot));
  /** @param {number} edge Gives the bytes of its character. */
  const unit = (edge) => {
    let symbol = label(edge);
    if (symbol === common) {
      const back = 1 + before(edge, (own) => label(own) === common);
      symbol += bits(starts[5], 8 * directory(edge, nodeBits, directoryBits - nodeBits) - back * rareBits, rareBits);
    }
    return blob.substr(units + symbol * unitBytes, unitBytes).split("\0")[0];
  };

  return (word) => {
    // As the blob has them: UTF-8, a byte to a character.
    const chars = [...word].map((char) => String.fromCharCode(...new TextEncoder().encode(char)));
    const bytes = chars.join("");
    let best;
    for (let node = root, index = hasRootValue - 1; ; ) {
      if (index >= 0 && (isBold || !node || !chars.length)) {
        const pattern = values(index);
        const split = bytes.length - removed(pattern);
        let ending = "";
        const forms = times(columns, (column) => {
          const cell = cells(pattern * columns + column) - 1;
          if (cell >= 0) ending = blob.substr(at + Math.floor(cell / (longest + 1)), cell % (longest + 1));
          const form = bytes.slice(0, split) + ending;
          if (!column) ending = bytes.slice(split);
          return form;
        });
        if (split >= 0 && bytes.charCodeAt(split) >> 6 !== 2 && bytes.startsWith(forms[0])) {
          best = forms.map((form, column) => (column ? decodeURIComponent(escape(form)) : word));
        }
      }
      const char = chars.pop();
      while (node && unit(node) !== char) node = bits(starts[3], node, 1) ? 0 : node + 1;
      if (!node) return best;
      index = isLink(node) || bits(starts[4], node, 1) ? hasRootValue + sum(node, (edge) => bits(starts[4], edge, 1)) : -1;
      let child = 0;
      if (!isLink(node)) {
        child = directory(node, 0, nodeBits);
        for (let ones = 1 + before(node, (own) => !isLink(own)); ones; ) ones -= bits(starts[3], child++, 1);
      }
      node = child;
    }
  };
}
