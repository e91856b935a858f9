import { useFor } from "../engines.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(useFor("lm"));
export * from "../model.js";
