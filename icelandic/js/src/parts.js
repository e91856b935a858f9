// The parts of a name as they were typed, and what all entries share. It mirrors the crate's part.rs.

/** @typedef {"nf" | "þf" | "þgf" | "ef" | "nom" | "acc" | "dat" | "gen"} Case */
/** @typedef {((name: string) => boolean) | null} Predicate */

/**
 * @typedef {object} Part
 * @property {string} typed It is empty between two marks.
 * @property {string} mark What ends it: a hyphen, another mark, one space for any white space, or nothing.
 * @property {boolean} isPlain Whether it is a capital and then small letters, all of Latin-1. Nearly
 *   every part is, and then it needs no regular expression and no change of case.
 */

/** A longer part is no name. */
export const MAX_LETTERS = 64;
export const HYPHENS = "-‐‑–—";

const CASES = "nf þf þgf ef nom acc dat gen".split(" ");

/** @param {string} name Gives its column. As in beygla, an unknown case is the nominative. */
export const columnOf = (name) => Math.max(0, CASES.indexOf(name)) % 4;

/** @param {string} part Composes the accents of Latin-1. */
export const composed = (part) =>
  /[^\0-ÿ]/.test(part) ? part.replace(/\w\p{M}/gu, (pair) => (pair.normalize() < "Ā" ? pair.normalize() : pair)) : part;

/** @param {string} part Gives it in small letters, and as long as it was: Turkish `İ` would become two. */
export const small = (part) => composed(part).replaceAll("İ", "I").toLowerCase();

/** @param {string} text */
export const capitalised = (text) => text.slice(0, 1).toUpperCase() + text.slice(1);

/**
 * `form` in the letter case of `part`, whose spelling it keeps for as long as the two agree.
 * @param {string} part
 * @param {string} form
 */
export function styled(part, form) {
  const typed = composed(part);
  const [given, wanted] = [small(typed), small(form)];
  let kept = 0;
  while (kept < typed.length && given[kept] === wanted[kept]) kept++;
  const ending = wanted.slice(kept);
  if (typed[1] && !/\p{Ll}/u.test(part)) return typed.slice(0, kept) + ending.toUpperCase();
  return typed.slice(0, kept) + (kept || /^\p{Ll}/u.test(part) ? ending : capitalised(ending));
}

/**
 * The endings of `forms` after their common start, with commas between.
 * @param {string[] | undefined} forms
 * @returns {string | null}
 */
export const declension = (forms) =>
  !forms ? null : forms.every((form) => form[0] && form[0] === forms[0][0]) ? declension(forms.map((form) => form.slice(1))) : forms.join();

/** @param {number} code Tells whether it is from `a` to `z`, or from `à` to `þ` and not `÷`. */
const isSmallLetter = (code) => (code > 96 && code < 123) || (code > 223 && code < 255 && code !== 247);

/**
 * The parts of `text`, which white space, hyphens and `marks` end.
 * @param {string} text
 * @param {string} marks
 * @returns {Part[]}
 */
export function split(text, marks) {
  const parts = [];
  let start = 0;
  let isPlain = true;
  let lastMark = "";
  text = text.trim();
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // In Latin-1, a capital lies 32 below its small letter.
    if (isSmallLetter(at > start ? code : code + 32)) continue;
    const isAlphanumeric = isSmallLetter(code | 32) || (code > 47 && code < 58);
    const mark = isAlphanumeric ? "" : code === 32 || !text[at].trim() ? " " : (HYPHENS + marks).includes(text[at]) ? text[at] : "";
    if (mark) {
      if (at > start || mark !== " " || lastMark !== " ") parts.push({ typed: text.slice(start, at), mark, isPlain });
      lastMark = mark;
      start = at + 1;
    }
    isPlain = !!mark;
  }
  parts.push({ typed: text.slice(start), mark: "", isPlain });
  return parts;
}
