import wasm from "../../dist/fold.inline.js";
import { bytesOf } from "../arguments.js";
import { initSync } from "./fold-bare.js";

initSync(/** @type {BufferSource} */ (bytesOf(wasm)));

export * from "../readers.js";
