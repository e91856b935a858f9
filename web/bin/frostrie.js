#!/usr/bin/env node
// `npx frostrie build`, for lists and simple tables. The command from cargo or pip reads many more kinds of file.

import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { buildMap, buildMultiMap, buildSet } from "../js/entries/build.js";
import { VALUES, linesOf, pairsOf } from "./input.js";

const HELP = `Freeze a list into a set, or a table into a map

Usage: frostrie build INPUT... -o BLOB [OPTIONS]

  INPUT                 A key on each line; with --values, a key and a value. - is standard input
  -o, --output BLOB     The blob to write
  --values TYPE         Make a map: ${Object.keys(VALUES).join(", ")}
  --delimiter TEXT      What stands between key and value [default: a tab, or else a comma, a semicolon or a space]
  --header              Pass over the first row of each table
  --duplicates POLICY   Which value a repeated key gets: error, first, last, sum or max [default: error]
  --compress            Compress values that are text or JSON
  --ids                 Store ids in a set or a multimap
  --fast-suggest        Also store the keys reversed, which makes suggest and fuzzy quicker

For other files and for queries, install the full command with cargo or pip.`;

const OPTIONS = /** @type {const} */ ({
  output: { type: "string", short: "o" },
  values: { type: "string" },
  delimiter: { type: "string" },
  header: { type: "boolean" },
  duplicates: { type: "string" },
  compress: { type: "boolean" },
  ids: { type: "boolean" },
  "fast-suggest": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
});

/** @type {(holds: unknown, message: string) => asserts holds} */
const ensure = (holds, message) => {
  if (!holds) throw new Error(message);
};

/**
 * Writes beside the file and then renames, so that a failure leaves an earlier file whole.
 * @param {string} path
 * @param {Uint8Array} bytes
 */
function save(path, bytes) {
  if (path === "-") return void process.stdout.write(bytes);
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFileSync(path, bytes);
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.frostrie-${randomUUID()}`);
  try {
    writeFileSync(temporary, bytes, { flag: "wx", flush: true, mode: old?.mode });
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * Fails if a key comes twice.
 * @param {import("./input.js").Pair[]} pairs
 */
function refuseRepeats(pairs) {
  const places = new Map();
  for (const { key, place } of pairs) {
    const cure = "choose with --duplicates first, last, sum or max, or keep every value with --values multi";
    if (places.has(key)) throw new Error(`${place}: the key ${JSON.stringify(key)} is also at ${places.get(key)}; ${cure}`);
    places.set(key, place);
  }
}

function main() {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...inputs] = positionals;
  if (flags.help) return console.log(HELP);
  if (flags.version) return console.log(`frostrie ${JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version}`);
  const { output, values, delimiter, header, duplicates, compress, ids, "fast-suggest": fastSuggest } = flags;
  ensure(command === "build", "this package has only `frostrie build`; see --help");
  ensure(inputs.length && output, "give an input and -o BLOB; see --help");
  ensure(output !== "-" || !process.stdout.isTTY, "a blob is binary; give -o a file name");
  ensure(output === "-" || existsSync(dirname(output)), `cannot write ${output}: its folder does not exist; make it first`);
  const isOutput = (/** @type {string} */ input) => existsSync(input) && existsSync(output) && realpathSync(input) === realpathSync(output);
  ensure(!inputs.some(isOutput), `${output} is also an input and would be lost; give -o another name`);
  ensure(!values || Object.hasOwn(VALUES, values), `--values is ${values}; use ${Object.keys(VALUES).join(", ")}`);
  ensure(values || !(delimiter || header), "--delimiter and --header are for tables; give --values too");
  ensure(!duplicates || (values && values !== "multi"), "only a map has one value for a key; leave out --duplicates");
  ensure(!compress || ["text", "json", "multi"].includes(values ?? ""), "--compress is for --values text or json; leave it out");

  let blob;
  let content;
  if (!values) {
    const lines = inputs.flatMap(linesOf);
    const table = lines.find(({ text }) => text.includes("\t"));
    if (table) console.error(`note: ${table.place} has a tab, which is part of its key; for a table, give --values`);
    const keys = new Set(lines.map(({ text }) => text.trim()));
    blob = buildSet(keys, { ids, fastSuggest });
    content = `set of ${keys.size} keys`;
  } else {
    const pairs = inputs.flatMap((input) => pairsOf(input, values, delimiter, header));
    if (values !== "multi" && (duplicates ?? "error") === "error") refuseRepeats(pairs);
    const entries = pairs.map(({ key, value }) => /** @type {const} */ ([key, value]));
    const settings = /** @type {any} */ ({ values, duplicates, compress, fastSuggest });
    blob = values === "multi" ? buildMultiMap(entries, { ids, fastSuggest }) : buildMap(entries, settings);
    content = `${values === "multi" ? "multi-map" : "map"} of ${new Set(entries.map(([key]) => key)).size} keys`;
  }
  save(output, blob);
  console.error(`${output === "-" ? "standard output" : output}: ${content}, ${blob.length} bytes`);
}

try {
  main();
} catch (error) {
  console.error(`frostrie: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
