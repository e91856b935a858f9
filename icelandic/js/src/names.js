// Personal names. It mirrors the crate's given.rs and person.rs, and a test holds it to their answers.

import exceptions from "#data/exceptions.txt";
import packed from "#data/rules.frost";
import { MAX_LETTERS, capitalised, columnOf, declension, small, split, styled } from "./parts.js";
import { formOf, rulesOf } from "./rules.js";

/** @typedef {import("./parts.js").Case} Case */
/** @typedef {import("./rules.js").Pattern} Pattern */

/**
 * How a woman declines a given name and how a man does, if such a one may bear it.
 * @typedef {{ hers: Pattern | undefined, his: Pattern | undefined }} Given
 */

/** These end a part, and also one person's name in a list. */
const MARKS = ",;/()&";
const PARENTS = ["son son syni sonar", "dóttir dóttur dóttur dóttur", "bur bur buri burs"].map((text) => text.split(" "));
const [SON, DAUGHTER] = PARENTS;
/** @type {Given} */
const UNKNOWN = { hers: undefined, his: undefined };

/** @type {(name: string) => Given | undefined} */
const guess = rulesOf(packed, (pattern) => {
  const [nominative, accusative, dative, genitive] = pattern;
  const isHers = accusative === dative && genitive !== nominative && !/[sa]$/.test(genitive);
  // A name that never changes suits anyone.
  const isFixed = pattern.every((ending) => ending === nominative);
  return { hers: isHers || isFixed ? pattern : undefined, his: isHers ? undefined : pattern };
});

/** @type {Map<string, Given>} The names that the rules cannot speak for. */
const listed = new Map();
for (const line of exceptions.trim().split("\n")) {
  const [stem, ...endings] = line.slice(1).split(",");
  const name = stem + (endings[0] ?? "");
  const pattern = endings.length ? endings : (guess(name)?.hers ?? guess(name)?.his);
  listed.set(name, { ...(listed.get(name) ?? UNKNOWN), [line[0] === "f" ? "hers" : "his"]: pattern });
}

/** @type {import("./parts.js").Predicate} */
let predicate;

/** @param {string} part Gives it with a capital and then small letters, or nothing if it is no name. */
const standard = (part) => (/[\d\p{Cs}]/u.test(part) || part.length > MAX_LETTERS ? "" : capitalised(small(part)));

/** @param {string} name */
const given = (name) => listed.get(name) ?? guess(name) ?? UNKNOWN;

/** @param {string} name Gives its pattern as a parent name, which may be the bare ending. */
function asParent(name) {
  for (const pattern of PARENTS) {
    const [ending] = pattern;
    if (name.length === ending.length ? name.toLowerCase() === ending : name.endsWith(ending)) {
      return listed.has(name) ? undefined : pattern;
    }
  }
}

/**
 * The pattern of a given name in a person's name.
 * @param {string} name
 * @param {Given} patterns
 * @param {string | undefined} gender
 * @param {boolean} isFirst
 * @param {number} column
 */
function patternOfGiven(name, { hers, his }, gender, isFirst, column) {
  // A woman's family name or foreign name stays, but a name such as Hlynur declines.
  if (gender === "female") return hers ?? (isFirst && his?.[0] ? his : undefined);
  const isAmbiguous = !gender && hers && his && formOf(name, hers, column) !== formOf(name, his, column);
  return isAmbiguous ? undefined : (his ?? hers);
}

/**
 * Puts a name, which is in the nominative, in a case. Extra white space is dropped.
 * @example applyCase("þgf", "Helga Fríða Smáradóttir") // "Helgu Fríðu Smáradóttur"
 * @param {Case} caseName
 * @param {string} name
 * @param {{ gender?: "female" | "male" }} [options] For a name that does not tell whose it is.
 * @returns {string}
 */
export function applyCase(caseName, name, options) {
  const column = columnOf(caseName);
  const parts = split(name, MARKS).map(({ typed, mark, isPlain }) => {
    const name = isPlain && typed.length <= MAX_LETTERS ? typed : standard(typed);
    const parent = asParent(name);
    return { typed, mark, isPlain, name, parent, patterns: parent ? UNKNOWN : given(name) };
  });
  let result = "";
  for (let start = 0, end = 0; start < parts.length; ) {
    // One person's parts run from `start` to `end`. First, what they tell together.
    let names = 0;
    let isInverted, genderByName, genderByParent;
    while (end < parts.length) {
      const { typed, mark, name, parent, patterns: { hers, his } } = parts[end++];
      const isFirst = !names;
      const inverts = isFirst && parent && mark === ",";
      if (typed === "og") break;
      if (typed) names++;
      isInverted ||= inverts;
      // A later part that declines as a man's name may be a family name.
      if (!parent) genderByName ||= hers && !his ? "female" : his && !hers && isFirst ? "male" : "";
      else if (parent === DAUGHTER) genderByParent = "female";
      // A son is named for a parent in the genitive, unlike a Johnson or a Wilson.
      else if ((!isFirst || inverts) && /(s|[au]r?)son$/.test(name)) genderByParent ||= "male";
      if (!inverts && mark !== " " && MARKS.includes(mark)) break;
    }
    const gender = options?.gender || genderByParent || genderByName;
    for (let isFirst = true; start < end; start++) {
      const { typed, mark, isPlain, name, parent, patterns } = parts[start];
      let pattern;
      if (parent && (!isFirst || names === 1 || isInverted || parent === DAUGHTER)) {
        if (gender !== "female" || parent !== SON) pattern = parent;
      } else if (typed !== "og" && predicate?.(name) !== false) {
        pattern = patternOfGiven(name, parent ? given(name) : patterns, gender, isFirst, column);
      }
      if (!pattern) result += typed;
      else if (isPlain && name.length > pattern[0].length) result += formOf(name, pattern, column);
      else result += styled(typed, formOf(name, pattern, column));
      result += mark;
      isFirst &&= !typed;
    }
  }
  return result;
}

/**
 * The four endings of a given name with commas between, or null if no single rule fits.
 * @example getDeclensionForName("Guðmundur") // "ur,,i,ar"
 * @param {string} name
 * @returns {string | null}
 */
export function getDeclensionForName(name) {
  const spelling = standard(name);
  const { hers, his } = predicate?.(spelling) === false ? UNKNOWN : given(spelling);
  const pattern = hers && his && hers !== his ? undefined : (hers ?? his);
  return declension(pattern?.map((_, column) => styled(name, formOf(spelling, pattern, column))));
}

/**
 * Lets only the given names decline that pass a test.
 * @param {import("./parts.js").Predicate} test
 */
export function setPredicate(test) {
  predicate = test;
}
