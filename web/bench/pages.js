// What a page pays to know a list of words: the download, the time to the first answer, and the memory.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { buildSet } from "../js/entries/build.js";

const ROUNDS = 7;
const require = createRequire(import.meta.url);

/** Runs a script on its data in a new process, and prints the milliseconds and the bytes that are kept. */
const PROBE = `
  const [script, bytes] = process.argv.slice(1, 3).map((path) => require("fs").readFileSync(path));
  const [code, data] = [script.toString(), new Uint8Array(bytes)];
  const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
  const [before, start] = [used(), performance.now()];
  (0, eval)(code);
  const has = open(data);
  if (!has(process.argv[3]) || has("qqq")) throw new Error("wrong answer");
  const millis = performance.now() - start;
  console.log(JSON.stringify([millis, used() - before, has.length, data.length]));`;

/** @type {(words: string[]) => [name: string, imports: string, opening: string, data: string | Uint8Array][]} */
const rivals = (words) => [
  ["`frostrie/lite`", 'import { FrozenSet } from "frostrie/lite"', "const set = new FrozenSet(data); return (word) => set.has(word)", buildSet(words)],
  ["`frostrie`", 'import { FrozenSet } from "frostrie"', "const set = new FrozenSet(data); return (word) => set.has(word)", buildSet(words)],
  ["A list in a `Set`", "", 'const set = new Set(text(data).split("\\n")); return (word) => set.has(word)', words.join("\n")],
  ["efrt", 'import unpack from "efrt/unpack"', "const all = unpack(text(data)); return (word) => Object.hasOwn(all, word)", require("efrt").pack(words)],
  ["dawg-lookup", 'import { PTrie } from "dawg-lookup/lib/ptrie"', "const trie = new PTrie(text(data)); return (word) => trie.isWord(word)", new (require("dawg-lookup").Trie)(words).pack()],
];

/** @param {string[]} words In the letters a to z, since the peers take no others. */
export function printPages(words) {
  const folder = mkdtempSync(join(tmpdir(), "frostrie-"));
  const paths = ["script", "data"].map((name) => join(folder, name));
  console.log(`\n| ${words.length} words | Script, gzipped | Data, gzipped | Download | Start-up, ms | Memory, kB |\n|---|--:|--:|--:|--:|--:|`);
  for (const [name, imports, opening, data] of rivals(words)) {
    const contents = `${imports}; const text = (data) => new TextDecoder().decode(data); globalThis.open = (data) => { ${opening} };`;
    buildSync({ stdin: { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) }, bundle: true, minify: true, outfile: paths[0] });
    writeFileSync(paths[1], data);
    const [script, packed] = paths.map((path) => gzipSync(readFileSync(path), { level: 9 }).length);
    const probe = () => JSON.parse(execFileSync(process.execPath, ["--expose-gc", "-e", PROBE, ...paths, words[0]], { cwd: folder, encoding: "utf8" }));
    const [[millis, bytes]] = Array.from({ length: ROUNDS }, probe).sort((a, b) => a[0] - b[0]);
    console.log(`| ${name} | ${script} | ${packed} | ${script + packed} | ${millis.toFixed(1)} | ${Math.round(bytes / 1000)} |`);
  }
  rmSync(folder, { recursive: true });
}
