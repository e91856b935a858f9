// Times each entry beside beygla's, on names and addresses made from the crate's tables. Run `npm run build` first.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { minify } from "terser";

const ROUNDS = 15;
const LINES = 50_000;
const CASES = ["þf", "þgf", "ef"];

const require = createRequire(import.meta.url);
const table = (name) => readFileSync(new URL(`../data/${name}.tsv`, import.meta.url), "utf8").trimEnd().split("\n").map((row) => row.split("\t"));
const [names, places] = [table("given-names"), table("places")];

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const pick = (rows) => rows[below(rows.length)];

/** One or two given names, and a parent name. */
const fullName = () => `${pick(names)[0]} ${below(2) ? `${pick(names)[0]} ` : ""}${pick(names)[3]}${below(2) ? "son" : "dóttir"}`;

const workloads = [
  ["A full name", "", fullName],
  ["A given name", "", () => pick(names)[0]],
  ["A full name in capitals", "", () => fullName().toUpperCase()],
  ["A full name, strictly", "/strict", fullName],
  ["A street and a number", "/addresses", () => `${pick(places)[0]} ${1 + below(99)}`],
  ["A place alone", "/addresses", () => pick(places)[0]],
];

/** The nanoseconds that `applyCase` takes for a line. */
function time(applyCase, lines) {
  let checksum = 0;
  const start = process.hrtime.bigint();
  // Reading a letter makes the engine join a result that it has kept in pieces.
  lines.forEach((line, index) => (checksum += applyCase(CASES[index % CASES.length], line).charCodeAt(0)));
  const elapsed = Number(process.hrtime.bigint() - start);
  if (!checksum) throw new Error("the results are empty");
  return elapsed / lines.length;
}

console.log("| Input | frostrie, ns | beygla, ns | Ratio |\n|---|--:|--:|--:|");
for (const [title, entry, makeLine] of workloads) {
  // Going through JSON gives flat strings, as a file or a request would.
  const lines = JSON.parse(JSON.stringify(Array.from({ length: LINES }, makeLine)));
  const libraries = [require(`frostrie-icelandic${entry}`), require(`beygla${entry}`)];
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    libraries.forEach(({ applyCase }, index) => (best[index] = Math.min(best[index], time(applyCase, lines))));
  }
  console.log(`| ${title} | ${best.map(Math.round).join(" | ")} | ${(best[0] / best[1]).toFixed(2)} |`);
}

console.log("\n| Entry | Bytes, gzipped | beygla's, minified |\n|---|--:|--:|");
const gzipped = (code) => gzipSync(code, { level: 9 }).length;
for (const [entry, peer] of [["names", "beygla"], ["strict", "strict"], ["addresses", "addresses"]]) {
  const { code } = await minify(readFileSync(require.resolve(`beygla/${peer}.esm.js`), "utf8"), { module: true });
  console.log(`| ${entry} | ${gzipped(readFileSync(new URL(`dist/${entry}.js`, import.meta.url)))} | ${gzipped(code)} |`);
}
