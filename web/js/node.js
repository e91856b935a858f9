import { readFileSync } from "node:fs";
import { initSync } from "../dist/frostrie.js";

initSync({ module: readFileSync(new URL("../dist/frostrie_bg.wasm", import.meta.url)) });

export * from "./index.js";
