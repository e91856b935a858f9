import * as bindings from "../../dist/reader.js";
import { use } from "../engine.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(bindings, use);
export * from "../readers.js";
