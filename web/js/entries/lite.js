import { wasm } from "../../dist/lite.inline.js";
import { started } from "../engine.js";
import { useFor } from "../engines.js";
import { unpacked } from "../packing.js";

useFor("lite")(started(unpacked(wasm)));

export * from "../lite.js";
