// The parts of a name as they were typed, and what all entries share. It mirrors the crate's part.rs.

/** @typedef {"nf" | "þf" | "þgf" | "ef" | "nom" | "acc" | "dat" | "gen"} Case */
/** @typedef {((name: string) => boolean) | null} Predicate */

/** A longer part is no name. */
export const MAX_LETTERS = 64;

/** @param {string} name Gives its column. As in beygla, an unknown case is the nominative. */
export const columnOf = (name) => Math.max(0, "nf þf þgf ef nom acc dat gen".split(" ").indexOf(name)) % 4;

/** @param {string} part Composes the accents of Latin-1. */
export const composed = (part) => part.replace(/\w\p{M}/gu, (own) => (own.normalize() < "Ā" ? own.normalize() : own));

/** @param {string} part */
export const small = (part) => composed(part).toLowerCase();

/** @param {string} text */
export const capitalised = (text) => text.replace(/./, (own) => own.toUpperCase());

/**
 * `form` in the letter case of `part`, whose spelling it keeps for as long as the two agree.
 * @param {string} part
 * @param {string} form
 */
export function styled(part, form) {
  const typed = composed(part);
  const wanted = small(form);
  let kept = 0;
  while (typed[kept] && small(typed[kept]) === wanted[kept]) kept++;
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

/**
 * A match for each part of `text`, which may be empty, and what ends it.
 * @param {string} text
 * @param {RegExp} parts Matches a part and its end.
 */
export const split = (text, parts) => [...text.trim().replace(/\s+/g, " ").matchAll(parts)];
