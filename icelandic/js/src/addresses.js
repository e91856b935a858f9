// Addresses and places. It mirrors the crate's address.rs, and a test holds it to its answers.

import adjectives from "#data/adjectives.txt";
import exceptions from "#data/place-exceptions.txt";
import blob from "#data/places.frost";
import { MAX_LETTERS, columnOf, composed, declension, small, split, styled } from "./parts.js";
import { rulesOf } from "./rules.js";

/** @typedef {import("./parts.js").Case} Case */

const rules = rulesOf(blob);
/** @type {import("./parts.js").Predicate} */
let predicate = null;

/** @param {string} word Tells whether it is a number, a letter or a preposition. */
const endsName = (word) => /[\d.]|^.?$|^[IVX]+$/u.test(composed(word)) || /^(við|undir|frá|hjá|að|og)$/.test(small(word));

/**
 * The form of an adjective in all cases but the nominative, if it has one.
 * @param {string} word
 * @param {string} genitive That of the noun.
 */
function oblique(word, genitive) {
  const stems = adjectives.split(/\s+/).map((own) => own.split(":"));
  const [plain, rounded = plain] = stems.find(([own]) => own && own === word.slice(0, -1)) ?? [];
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
  const [column, parts] = [columnOf(caseName), split(address, /([^-‐‑–—,;/() ]*)(.?)/g).map((own) => own.slice(1))];
  const first = parts.findIndex(([part]) => part && !/\d/.test(part));
  let end = first + 1;
  for (; first >= 0 && end < parts.length; end++) {
    const [[part], [, mark]] = [parts[end], parts[end - 1]];
    const isAside = /^\p{Ll}/u.test(part) && !/^\p{Ll}/u.test(parts[first][0]);
    if (mark === " " ? endsName(part) || isAside : !/[-‐‑–—]/.test(mark) || !/^\D+$/.test(part)) break;
  }
  const words = parts.slice(first, end);
  const name = words.map(([part]) => small(part)).join("-");
  const start = name.slice(0, name.lastIndexOf("-") + 1);
  const forms = column && name && !name[MAX_LETTERS] && !/\p{Cs}/u.test(name) && predicate?.(words[words.length - 1][0]) !== false && rules(name);
  if (forms && forms.every((form) => form.startsWith(start))) {
    const listed = exceptions.split("\n").find((line) => line.startsWith(`${name} `))?.split(" ")[1];
    words.forEach((word, index) => {
      const form = index === words.length - 1 ? forms[column].slice(start.length) : (listed ?? oblique(small(word[0]), forms[3]));
      if (form) word[0] = styled(word[0], form);
    });
  }
  return parts.flat().join("");
}

/**
 * The four endings of the name of a place with commas between, or null if no rule fits.
 * @param {string} name
 * @returns {string | null}
 */
export function getDeclensionForName(name) {
  const cases = /** @type {const} */ (["nf", "þf", "þgf", "ef"]);
  return /\p{L}/u.test(name) ? declension(cases.map((own) => applyCase(own, name))) : null;
}

/**
 * Lets only the places decline whose nouns pass a test.
 * @param {import("./parts.js").Predicate} test
 */
export function setPredicate(test) {
  predicate = test;
}
