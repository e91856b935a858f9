import wasm from "../../dist/lm.inline.js";
import { bytesOf } from "../arguments.js";
import { initSync } from "./lm-bare.js";

initSync(/** @type {BufferSource} */ (bytesOf(wasm)));

export { LanguageModel } from "../model.js";
