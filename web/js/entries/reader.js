import wasm from "../../dist/reader.inline.js";
import { bytesOf } from "../arguments.js";
import { initSync } from "./reader-bare.js";

initSync(/** @type {BufferSource} */ (bytesOf(wasm)));

export * from "../readers.js";
