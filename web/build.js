// Builds the npm package into dist/. Needs Rust and Node.js. `node build.js MODULE...` makes only those modules.

import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { packed } from "./js/packing.js";

const MODULES = ["lite", "reader", "fold", "lm", "build"];
const WASM_FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext"];

/** @type {(command: string[], env?: object) => void} */
const run = ([program, ...rest], env) => void execFileSync(program, rest, { stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });

/** The compiler's flags. They keep local paths out of the modules, and nothing needs the default megabyte of stack. */
function rustFlags() {
  const registries = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src");
  const sources = existsSync(registries) ? readdirSync(registries).map((name) => join(registries, name)) : [];
  const paths = [homedir(), resolve(".."), ...sources];
  return ["-Clink-arg=-zstack-size=262144", ...paths.map((path) => `--remap-path-prefix=${path}=`)].join("\x1f");
}

/**
 * Writes the `.wasm` file of a module, and its bytes as JavaScript.
 * @param {string} name
 */
function buildModule(name) {
  const target = "wasm32-unknown-unknown";
  const cargo = ["../scripts/cargo-for", target, "build", "--quiet", "--profile", "wasm", "--target-dir", "../python/target"];
  // The light module gives up some speed for size.
  const level = name === "lite" ? { CARGO_PROFILE_WASM_OPT_LEVEL: "z" } : {};
  run([...cargo, "--features", name], { CARGO_ENCODED_RUSTFLAGS: rustFlags(), ...level });
  const path = `dist/${name}_bg.wasm`;
  // The slower passes save a hundredth more, and are run only on the modules that most pages load.
  const passes = name === "lite" || name === "reader" ? ["--flatten", "--rereloop", "-Oz", "--gufa", "-Oz"] : ["-O1"];
  const flags = [...passes, "--zero-filled-memory", "--strip-debug", "--strip-producers", "--strip-target-features"];
  const built = `../python/target/${target}/wasm/frostrie_web.wasm`;
  // With several threads, wasm-opt sometimes never ends under Node.js.
  run(["node_modules/.bin/wasm-opt", ...flags, ...WASM_FEATURES.map((feature) => `--enable-${feature}`), built, "-o", path], { BINARYEN_CORES: "1" });
  const module = readFileSync(path);
  writeFileSync(`dist/${name}.inline.js`, `export const wasm = ${JSON.stringify(packed(module))};\n`);
  writeFileSync(`dist/${name}.inline.d.ts`, "export const wasm: string;\n");
  console.error(`${path}: ${gzipSync(module, { level: 9 }).length} bytes gzipped`);
}

/** Writes a copy of every script and its types for `require`, file by file, so that entries share their state. */
function buildCommonJs() {
  const entryPoints = ["js/*.js", "js/entries/*.js", "dist/*.inline.js"];
  buildSync({ entryPoints, outbase: ".", outdir: "dist/cjs", format: "cjs", platform: "node", target: "es2022" });
  cpSync("dist/types", "dist/cjs/js", { recursive: true });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
}

const named = process.argv.slice(2);
if (!named.length) rmSync("dist", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
run(["cargo", "fetch", "--quiet"]);
(named.length ? named : MODULES).forEach(buildModule);
run(["node_modules/.bin/tsc", "--project", "tsconfig.types.json"]);
buildCommonJs();
for (const name of ["LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(`../${name}`, `dist/${name}`);
