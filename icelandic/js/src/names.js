// Personal names. It mirrors the crate's given.rs and person.rs, and a test holds it to their answers.

import exceptions from "#data/exceptions.txt";
import blob from "#data/rules.frost";
import { MAX_LETTERS, capitalised, columnOf, declension, small, split, styled } from "./parts.js";
import { rulesOf } from "./rules.js";

/** @typedef {import("./parts.js").Case} Case */
/** @typedef {string[] | undefined} Forms */

const PARENT_ENDINGS = ["son son syni sonar", "dóttir dóttur dóttur dóttur", "bur bur buri burs"].map((own) => own.split(" "));
const rules = rulesOf(blob);
/** @type {import("./parts.js").Predicate} */
let predicate;

/** @param {string} part Gives it with a capital and then small letters, or nothing if it is no name. */
const standard = (part) =>
  /[\d\p{Cs}]/u.test(part) || part[MAX_LETTERS] ? "" : capitalised(small(part));

/** @type {(name: string, mark: string) => Forms} */
function listed(name, mark) {
  for (const line of exceptions.split("\n")) {
    const [stem, ...endings] = line.split(",");
    if (stem + (endings[0] ?? "") === mark + name) return endings.length ? endings.map((own) => stem.slice(1) + own) : rules(name);
  }
}

/** @type {(name: string) => Forms[]} How a woman declines it and how a man does, if such a one may bear it. */
function given(name) {
  const hers = listed(name, "f");
  const his = listed(name, "m");
  const usual = rules(name);
  if (hers || his || !usual) return [hers, his];
  const isHers = usual[1] === usual[2] && usual[3] !== name && !/[sa]$/.test(usual[3]);
  return [isHers, !isHers].map((suits) => (suits || usual.every((form) => form === name) ? usual : undefined));
}

/** @type {(name: string) => Forms} */
function asParent(name) {
  const endings = PARENT_ENDINGS.find(([own]) => small(name).endsWith(own));
  return listed(name, "m") ? undefined : endings?.map((own) => name.slice(0, -endings[0].length) + own);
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
  const parts = split(name, /([^-‐‑–—,;/()& ]*)(.?)/g);
  let result = "";
  while (parts[0]) {
    // One person's parts, and what they tell together.
    let length = 0;
    let names = 0;
    let isInverted, byName, byParent;
    for (const [, part, mark] of parts) {
      const own = standard(part);
      const parent = asParent(own);
      const isFirst = !names;
      const inverts = isFirst && parent && mark === ",";
      length++;
      if (part === "og") break;
      if (part) names++;
      isInverted ||= inverts;
      if (!parent) {
        const [hers, his] = given(own);
        byName ||= hers && !his ? "female" : his && !hers && isFirst ? "male" : "";
      } else if (own.endsWith("óttir")) byParent = "female";
      else if ((!isFirst || inverts) && /(s|[au]r?)son$/.test(own)) byParent ||= "male";
      if (!inverts && /[,;/()&]/.test(mark)) break;
    }
    const gender = options?.gender || byParent || byName;
    let isFirst = true;
    for (const [, part, mark] of parts.splice(0, length)) {
      const own = standard(part);
      const isWoman = gender === "female";
      let forms = asParent(own);
      if (forms && (!isFirst || names === 1 || isInverted || own.endsWith("óttir"))) {
        if (isWoman && /son$/i.test(own)) forms = undefined;
      } else {
        const [hers, his] = predicate?.(own) === false ? [] : given(own);
        if (isWoman) forms = hers ?? (isFirst && his?.some((form) => !form.startsWith(own)) ? his : undefined);
        else forms = !gender && hers && his && hers[column] !== his[column] ? undefined : (his ?? hers);
      }
      result += (forms && part !== "og" ? styled(part, forms[column]) : part) + mark;
      isFirst &&= !part;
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
  const own = standard(name);
  const [hers, his] = predicate?.(own) === false ? [] : given(own);
  return hers && his && hers !== his ? null : declension((hers ?? his)?.map((form) => styled(name, form)));
}

/**
 * Lets only the given names decline that pass a test.
 * @param {import("./parts.js").Predicate} test
 */
export function setPredicate(test) {
  predicate = test;
}
