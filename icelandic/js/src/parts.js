// The parts of a name as they were typed, and what all entries share. It mirrors the crate's part.rs.

/** @typedef {"nf" | "þf" | "þgf" | "ef" | "nom" | "acc" | "dat" | "gen"} Case */
/** @typedef {((name: string) => boolean) | null} Predicate */

/** A longer part is no name. */
export const MAX_LETTERS = 64;

/** @param {string} name Gives its column. As in beygla, an unknown case is the nominative. */
export const columnOf = (name) => Math.max(0, "nf þf þgf ef nom acc dat gen".split(" ").indexOf(name)) % 4;

/** @param {string} part Composes the accents of Latin-1. */
export const composed = (part) => part.replace(/[a-z]\p{M}/giu, (own) => (/^[À-ÿ]$/.test(own.normalize()) ? own.normalize() : own));

/** @param {string} part Gives it in small letters, character for character. */
export const small = (part) => [...composed(part)].map((char) => [...char.toLowerCase()][0]).join("");

/**
 * `form` in the letter case of `part`, whose spelling it keeps for as long as the two agree.
 * @param {string} part
 * @param {string} form
 */
export function styled(part, form) {
  const [typed, plain] = [[...composed(part)], [...small(part)]];
  const isShouted = typed.length > 1 && !/\p{Ll}/u.test(part);
  let agrees = true;
  const chars = [...small(form)].map((char, at) => {
    agrees &&= char === plain[at];
    return agrees ? typed[at] : isShouted || (!at && !/^\p{Ll}/u.test(part)) ? char.toUpperCase() : char;
  });
  return chars.join("");
}

/**
 * The endings of `forms` after their common start, with commas between.
 * @param {string[] | undefined} forms
 */
export function declension(forms) {
  if (!forms) return null;
  let length = forms[0].length;
  while (forms.some((form) => !form.startsWith(forms[0].slice(0, length)))) length--;
  return forms.map((form) => form.slice(length)).join();
}

/**
 * Each part of `text`, which may be empty, and what ends it.
 * @param {string} text
 * @param {RegExp} parts Matches a part and its end.
 */
export const split = (text, parts) => [...text.trim().replace(/\s+/g, " ").matchAll(parts)].map((own) => own.slice(1));
