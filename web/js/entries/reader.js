import { wasm } from "../../dist/reader.inline.js";
import { unpacked } from "../packing.js";
import { initSync } from "./reader-bare.js";

initSync(unpacked(wasm));

export * from "../readers.js";
