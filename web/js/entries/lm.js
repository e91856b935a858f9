import { wasm } from "../../dist/lm.inline.js";
import { unpacked } from "../packing.js";
import { initSync } from "./lm-bare.js";

initSync(unpacked(wasm));

export * from "../model.js";
