// Writes a trie of rules as the text that src/rules.js describes. The order of its parts is chosen for gzip.

/** @typedef {import("./blob.js").Node} Node */

/** @type {(node: Node) => Node[]} */
const allNodes = (node) => [node, ...[...node.children.values()].flatMap(allNodes)];

/**
 * @param {{ root: Node, isBold: boolean }} rules
 * @returns {import("./src/rules.js").Packed}
 */
export function pack({ root, isBold }) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const { endings } of allNodes(root)) {
    if (endings) uses.set(endings.join(), (uses.get(endings.join()) ?? 0) + 1);
  }
  // The commonest patterns get the shortest numbers. Among those of one length, like ones lie side by side.
  const byUse = [...uses].sort((a, b) => b[1] - a[1]).map(([pattern]) => pattern);
  const patterns = [byUse.slice(0, 10), byUse.slice(10, 100), byUse.slice(100)].flatMap((group) => group.sort());
  /** @param {Node} node */
  const numberOf = ({ endings }) => (endings ? String(patterns.indexOf(endings.join())) : "");

  /** @type {(node: Node) => string} */
  function childrenOf(node) {
    /** @type {Map<string, string>} The letters of the leaves that have each pattern. */
    const leaves = new Map();
    let subtrees = "";
    for (const [letter, child] of [...node.children].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (/[\d<>]/.test(letter)) throw new Error(`a rule has ${letter} for a letter`);
      if (child.children.size) subtrees += `${letter}${numberOf(child)}<${childrenOf(child)}>`;
      else leaves.set(numberOf(child), (leaves.get(numberOf(child)) ?? "") + letter);
    }
    return [...leaves].map(([number, letters]) => letters + number).join("") + subtrees;
  }

  return [isBold, patterns.join(";"), `${numberOf(root)}<${childrenOf(root)}`];
}
