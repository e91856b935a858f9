// The same as the main entry, but it never guesses. It is bundled apart, and so has its own predicate.

import names from "#data/names.txt";
import { setPredicate } from "./names.js";

let last = "";
const known = new Set(names.match(/\d\D*/g)?.map((entry) => (last = last.slice(0, Number(entry[0])) + entry.slice(1))));
setPredicate((name) => known.has(name));

export * from "./names.js";
