// Finds the rule for a word in a trie of word endings, which is unpacked from text when the module loads.

/**
 * What a word ends in, and its ending in each of the other three cases.
 * @typedef {string[]} Pattern
 */

/**
 * Whether the guesses are bold, the patterns, and the trie. The patterns are written as
 * `ur,,i,ar;a,u,u,u`. In the trie, `ab3` is two leaves that have pattern 3, and `r5<…>` is a node that
 * has pattern 5 and the children in the brackets. Such a node may have no pattern.
 * @typedef {[boolean, string, string]} Packed
 */

/**
 * @template Rule
 * @param {Packed} packed
 * @param {(pattern: Pattern) => Rule} ruleOf It is called once for each pattern.
 * @returns {(word: string) => Rule | undefined} The rule for a word, if one fits.
 */
export function rulesOf([isBold, patternsText, trie], ruleOf) {
  const patterns = patternsText.split(";").map((text) => text.split(","));
  const rules = patterns.map(ruleOf);
  /** @type {Map<number, number>} From a node and the code of a letter to the child. The root is node 1. */
  const edges = new Map();
  /** @type {number[]} The index of each node's pattern, or -1. */
  const indices = [-1];
  const isLeaf = [false];
  const path = [0];
  for (const [, letters, index, opens, closes] of trie.matchAll(/([^\d<>]*)(\d*)(<?)(>*)/g)) {
    for (const letter of letters) edges.set((path[0] << 16) | letter.charCodeAt(0), indices.length);
    if (opens) path.unshift(indices.length);
    path.splice(0, closes.length);
    indices.push(index ? +index : -1);
    isLeaf.push(!opens);
  }

  /** @type {(word: string, node: number, lettersLeft: number) => Rule | undefined} */
  const find = (word, node, lettersLeft) => {
    const child = lettersLeft && edges.get((node << 16) | word.charCodeAt(lettersLeft - 1));
    const deeper = child ? find(word, child, lettersLeft - 1) : undefined;
    const index = indices[node];
    // A cautious rule needs all known words with the ending to agree, or the whole word to be known.
    const applies = !deeper && index >= 0 && (isBold || isLeaf[node] || !lettersLeft);
    return applies && word.endsWith(patterns[index][0]) ? rules[index] : deeper;
  };
  return (word) => find(word, 1, word.length);
}

/**
 * The form of `word` in the case that has this `column`.
 * @param {string} word
 * @param {Pattern} pattern
 * @param {number} column
 */
export const formOf = (word, pattern, column) => word.slice(0, word.length - pattern[0].length) + pattern[column];
