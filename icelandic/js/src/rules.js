// Reads a blob of rules for the four cases in place. It trusts the blob, which is built in.

/** @typedef {[number, number, number, number, number[][]]} Ints */
/** @typedef {[number[], Ints, Ints, Ints, string]} Layout What `layout.js` has found, and the blob. */

/**
 * @param {Layout} layout
 * @returns {(word: string) => string[] | undefined} The forms of a word, if a rule fits.
 */
export function rulesOf([numbers, values, removed, cells, base64]) {
  const [root, hasRootValue, isBold, blocks, stride, planes, tierPlanes, nodeBits, offsetBits, louds, finals, links, common, rareBits, units, unitBytes, pool, span] = numbers;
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
  const int = ([blocks, stride, planes, fields, tiers], index) => {
    /** @param {number} own */
    const tier = (own) => tiers[bits(blocks + (own >> 6) * stride + (own & 63), planes, 64)];
    const [base, width] = tier(index);
    return base + bits(fields + sum(index, (own) => tier(own)[1]), width);
  };

  return (word) => {
    // The blob counts bytes of UTF-8, which here are a character each.
    const bytes = unescape(encodeURIComponent(word));
    let best;
    for (let node = root, index = hasRootValue - 1, left = bytes; ; ) {
      if (index >= 0 && (isBold || !node || !left)) {
        const pattern = int(values, index);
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
        const block = blocks + (node >> 6) * stride;
        const slot = node & 63;
        const directory = block + 64 * (planes + tierPlanes);
        /** @param {number} slot */
        const isEscaped = (slot) => +(bits(block + slot, planes, 64) === common);
        /** @param {number} slot */
        const isTree = (slot) => +!bits(block + 64 * planes + slot, tierPlanes, 64);
        const rare = isEscaped(slot) && bits(links + 8 * bits(directory + nodeBits, offsetBits) - sum(slot + 1, isEscaped) * rareBits, rareBits);
        const [unit] = blob.substr(units + unitBytes * (bits(block + slot, planes, 64) + rare), unitBytes).split("\0");
        if (left.endsWith(unit)) {
          left = left.slice(0, -unit.length);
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
