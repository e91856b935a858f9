// Addresses and places. It mirrors the crate's address.rs, and a test holds it to its answers.

import adjectives from "#data/adjectives.txt";
import exceptions from "#data/place-exceptions.txt";
import packed from "#data/places.frost";
import { HYPHENS, MAX_LETTERS, columnOf, composed, declension, small, split, styled } from "./parts.js";
import { formOf, rulesOf } from "./rules.js";

/** @typedef {import("./parts.js").Case} Case */
/** @typedef {import("./parts.js").Part} Part */

/** It takes a whole name in small letters, with hyphens between its parts, and changes the last. */
const patternOf = rulesOf(packed, (pattern) => pattern);

/** @type {(text: string, between: RegExp, within: string) => Map<string, string[]>} Rows by their first field. */
const rowsOf = (text, between, within) =>
  new Map(text.trim().split(between).map((row) => [row.split(within)[0], row.split(within)]));
/** Each stem, and what it becomes before `u` if that differs. */
const stems = rowsOf(adjectives, /\s+/, ":");
/** The places whose first part declines against the rule, each with that part's other form. */
const listed = rowsOf(exceptions, /\n/, " ");

/** @type {import("./parts.js").Predicate} */
let predicate = null;

/** @param {Part} part */
const hasDigit = ({ typed, isPlain }) => !isPlain && /\d/.test(typed);
/** @param {Part} part */
const startsSmall = ({ typed, isPlain }) => !isPlain && /^\p{Ll}/u.test(typed);
/** @param {Part} part */
const smallOf = ({ typed, isPlain }) => (isPlain ? typed.toLowerCase() : small(typed));

/**
 * Whether `part` goes on with the name that starts with `first`, where `mark` comes before it.
 * @param {Part} part
 * @param {string} mark
 * @param {Part} first
 */
function goesOn(part, mark, first) {
  if (!part.typed || hasDigit(part)) return false;
  if (mark !== " ") return HYPHENS.includes(mark);
  const isLetterOrNumeral = /\.|^.$|^[IVX]+$/u.test(composed(part.typed));
  // After a name with a capital, a word without one only tells which plot or house.
  const isAside = startsSmall(part) && !startsSmall(first);
  return !isLetterOrNumeral && !isAside && !/^(við|undir|frá|hjá|að|og)$/.test(smallOf(part));
}

/**
 * The form of an adjective in all cases but the nominative, if it has one.
 * @param {string} word
 * @param {string} genitive That of the noun, which tells a feminine one from a neuter.
 */
function oblique(word, genitive) {
  const [plain, rounded = plain] = stems.get(word.slice(0, -1)) ?? [];
  if (plain && word.endsWith("i")) return `${plain}a`;
  if (plain && word.endsWith("a") && /[ru]$/.test(genitive)) return `${rounded}u`;
}

/**
 * Puts an address or the name of a place in a case. House numbers stay, and so does all that follows
 * them, a comma or a preposition.
 * @example applyCase("þgf", "Álfheimar 12") // "Álfheimum 12"
 * @param {Case} caseName
 * @param {string} address
 * @returns {string}
 */
export function applyCase(caseName, address) {
  const column = columnOf(caseName);
  const parts = split(address, ",;/()");
  // The name runs from the part `first` to the part `last`, which is its noun.
  const first = parts.findIndex((part) => part.typed && !hasDigit(part));
  if (column && first >= 0) {
    let last = first;
    let name = smallOf(parts[first]);
    let noun = name;
    while (last + 1 < parts.length && goesOn(parts[last + 1], parts[last].mark, parts[first])) {
      noun = smallOf(parts[++last]);
      name += `-${noun}`;
    }
    const { typed, isPlain } = parts[last];
    const isName = name.length <= MAX_LETTERS && ((isPlain && last === first) || !/\p{Cs}/u.test(name));
    const pattern = isName && predicate?.(typed) !== false && patternOf(name);
    if (pattern && pattern[0].length <= noun.length) {
      for (let index = first; index < last; index++) {
        const form = listed.get(name)?.[1] ?? oblique(smallOf(parts[index]), formOf(noun, pattern, 3));
        if (form) parts[index].typed = styled(parts[index].typed, form);
      }
      const keepsCapital = isPlain && pattern[0].length < noun.length;
      parts[last].typed = keepsCapital ? formOf(typed, pattern, column) : styled(typed, formOf(noun, pattern, column));
    }
  }
  let result = "";
  for (const { typed, mark } of parts) result += typed + mark;
  return result;
}

/**
 * The four endings of the name of a place with commas between, or null if no rule fits.
 * @param {string} name
 * @returns {string | null}
 */
export function getDeclensionForName(name) {
  const cases = /** @type {const} */ (["nf", "þf", "þgf", "ef"]);
  return /\p{L}/u.test(name) ? declension(cases.map((caseName) => applyCase(caseName, name))) : null;
}

/**
 * Lets only the places decline whose nouns pass a test.
 * @param {import("./parts.js").Predicate} test
 */
export function setPredicate(test) {
  predicate = test;
}
