import * as bindings from "../../dist/build.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(bindings);
export * from "../builders.js";
