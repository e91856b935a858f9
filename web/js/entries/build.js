import { wasm } from "../../dist/build.inline.js";
import { unpacked } from "../packing.js";
import { initSync } from "./build-bare.js";

initSync(unpacked(wasm));

export * from "../builders.js";
