import wasm from "../../dist/build.inline.js";
import { bytesOf } from "../arguments.js";
import { initSync } from "./build-bare.js";

initSync(/** @type {BufferSource} */ (bytesOf(wasm)));

export * from "../builders.js";
