import * as bindings from "../../dist/lm.js";
import { markStarted } from "../model.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(bindings, markStarted);
export { LanguageModel } from "../model.js";
