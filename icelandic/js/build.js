// Bundles each entry with its data from the crate, as a module and for `require`, each with its types.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { minify } from "terser";
import { readRules } from "./blob.js";
import { pack } from "./pack.js";

/** @param {string} name */
const read = (name) => readFileSync(`../data/${name}`);

/** All known names in order, each as a digit for the letters that it shares with the last, and the rest. */
function knownNames() {
  const tables = ["given-names.tsv", "nicknames.tsv", "other-names.tsv", "several-patterns.tsv"].map((name) => read(name).toString());
  const names = [...new Set(tables.join("").match(/(?<=^(kv?k\t)?)\p{Lu}\p{L}*/gmu))].sort();
  const shared = names.map((name, index) => [...name, ""].findIndex((letter, at) => at === 9 || letter !== names[index - 1]?.[at]));
  return names.map((name, index) => shared[index] + name.slice(shared[index])).join("");
}

/** @param {string} name */
const dataOf = (name) => (name === "names.txt" ? knownNames() : name.endsWith(".frost") ? pack(readRules(read(name))) : read(name).toString());

/** @type {import("esbuild").Plugin} */
const data = {
  name: "data",
  setup(bundler) {
    bundler.onResolve({ filter: /^#data\// }, ({ path }) => ({ path: path.slice("#data/".length), namespace: "data" }));
    bundler.onLoad({ filter: /./, namespace: "data" }, ({ path }) => ({ contents: JSON.stringify(dataOf(path)), loader: "json" }));
  },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const format of /** @type {const} */ (["esm", "cjs"])) {
  const { outputFiles } = await build({
    entryPoints: ["names", "strict", "addresses"].map((name) => `src/${name}.js`),
    outdir: "dist",
    outExtension: { ".js": format === "cjs" ? ".cjs" : ".js" },
    platform: "node",
    target: "es2021",
    charset: "utf8",
    bundle: true,
    write: false,
    plugins: [data],
    format,
  });
  for (const { path, text } of outputFiles) {
    const { code = "" } = await minify(text, { toplevel: true, ecma: 2020, compress: { passes: 3, unsafe_arrows: true } });
    writeFileSync(path, code);
  }
}

// TypeScript takes a `.d.ts` in this package for a module's, so `require` needs copies of its own.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
for (const name of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
  const types = readFileSync(`dist/${name}`, "utf8").replace(/("\.\/\w+)\.js"/g, '$1.cjs"');
  writeFileSync(`dist/${name.replace(/ts$/, "cts")}`, types);
}
for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(`../${name}`, `dist/${name}`);
