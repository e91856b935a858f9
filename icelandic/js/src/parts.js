// The parts of a name as they were typed, and what all entries share. It mirrors the crate's part.rs.

/** @typedef {"nf" | "þf" | "þgf" | "ef" | "nom" | "acc" | "dat" | "gen"} Case */
/** @typedef {((name: string) => boolean) | null} Predicate */

/** A longer part is no name. */
export const MAX_LETTERS = 64;

/** @param {string} name Gives its column. As in beygla, an unknown case is the nominative. */
export const columnOf = (name) => Math.max(0, "nf þf þgf ef nom acc dat gen".split(" ").indexOf(name)) % 4;

/** @param {string} part Composes the accents of Latin-1. */
export const composed = (part) => part.replace(/[a-z]\p{M}/giu, (own) => (/^[À-ÿ]$/.test(own.normalize()) ? own.normalize() : own));

/** @param {string} part */
export const small = (part) => composed(part).toLowerCase();

/**
 * `form` in the letter case of `part`, whose spelling it keeps for as long as the two agree.
 * @param {string} part
 * @param {string} form
 */
export function styled(part, form) {
  const [typed, wanted] = [composed(part), small(form)];
  let kept = 0;
  while (typed[kept] && small(typed[kept]) === wanted[kept]) kept++;
  const capitals = typed[1] && !/\p{Ll}/u.test(part) ? wanted.length : +!/^\p{Ll}/u.test(part);
  return typed.slice(0, kept) + wanted.slice(kept, capitals).toUpperCase() + wanted.slice(Math.max(kept, capitals));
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
export const split = (text, parts) => [...text.trim().replace(/\s+/g, " ").matchAll(parts)].map(([, part, mark]) => [part, mark]);
