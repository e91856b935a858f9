// Reads a blob of rules for the four cases in place. It trusts the blob, which is built in.

/** @typedef {[number, number, number, number, number[][], number, number]} Ints */
/** @typedef {[number[], string, Ints, Ints, Ints, string]} Layout What `layout.js` has found, and the blob. */

/**
 * @param {Layout} layout
 * @returns {(word: string) => string[] | undefined} The forms of a word, if a rule fits.
 */
export function rulesOf([numbers, units, values, removed, cells, base64]) {
  const [root, hasRootValue, isBold, blocks, stride, planes, tierPlanes, nodeBits, offsetBits, louds, finals, links, common, rareBits, pool, span] = numbers;
  const blob = atob(base64);
  /** @type {(count: number, term: (index: number) => number) => number} */
  const sum = (count, term) => {
    let total = 0;
    while (count--) total += term(count);
    return total;
  };
  /** @type {(start: number, width?: number, step?: number) => number} With a step of 64, it reads across planes. */
  const bits = (start, width = 1, step = 1) =>
    sum(width, (bit) => ((blob.charCodeAt((start + bit * step) >> 3) >> ((start + bit * step) & 7)) & 1) << bit);
  /** @type {(ints: Ints, index: number) => number} */
  const int = ([blocks, stride, planes, fields, tiers, palette, colourBits], index) => {
    const block = blocks + (index >> 6) * stride;
    /** @param {number} slot */
    const tier = (slot) => tiers[bits(block + slot, planes, 64)];
    const start = planes ? bits(block + 64 * planes, stride - 64 * planes) : (index & -64) * tiers[0][1];
    const [base, width] = tier(index & 63);
    const value = base + bits(fields + start + sum(index & 63, (slot) => tier(slot)[1]), width);
    return palette ? bits(palette + value * colourBits, colourBits) : value;
  };

  return (word) => {
    let best;
    for (let node = root, index = hasRootValue - 1, left = word.length; ; left--) {
      if (index >= 0 && (isBold || !node || !left)) {
        // The pool and the cuts count bytes of UTF-8, which here are a character each.
        const [pattern, bytes] = [int(values, index), unescape(encodeURIComponent(word))];
        const split = bytes.length - int(removed, pattern);
        let ending = "";
        const forms = [0, 1, 2, 3].map((column) => {
          const cell = int(cells, 4 * pattern + column) - 1;
          if (cell >= 0) ending = blob.substr(pool + cell / span, cell % span);
          const form = bytes.slice(0, split) + ending;
          if (!column) ending = bytes.slice(split);
          return form;
        });
        if (split >= 0 && bytes.charCodeAt(split) >> 6 !== 2 && bytes.startsWith(forms[0])) {
          best = forms.map((form, column) => (column ? decodeURIComponent(escape(form)) : word));
        }
      }
      for (; ; node = bits(louds + node) ? 0 : node + 1) {
        if (!node) return best;
        const [block, slot] = [blocks + (node >> 6) * stride, node & 63];
        const directory = block + 64 * (planes + tierPlanes);
        /** @param {number} slot */
        const isEscaped = (slot) => +(bits(block + slot, planes, 64) === common);
        /** @param {number} slot */
        const isTree = (slot) => +!bits(block + 64 * planes + slot, tierPlanes, 64);
        const rare = isEscaped(slot) && bits(links + 8 * bits(directory + nodeBits, offsetBits) - sum(slot + 1, isEscaped) * rareBits, rareBits);
        if (units[bits(block + slot, planes, 64) + rare] === word[left - 1]) {
          // A link leads to the leaf. The trie is so small that counting its final bits needs no directory.
          index = !isTree(slot) || bits(finals + node) ? hasRootValue + sum(node, (edge) => bits(finals + edge)) : -1;
          node = isTree(slot) && bits(directory, nodeBits);
          for (let ones = node && sum(slot + 1, isTree); ones; ) ones -= bits(louds + node++);
          break;
        }
      }
    }
  };
}
