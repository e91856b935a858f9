import { wasm } from "../../dist/fold.inline.js";
import { unpacked } from "../packing.js";
import { initSync } from "./fold-bare.js";

initSync(unpacked(wasm));

export * from "../readers.js";
