import { useFor } from "../engines.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(useFor("build"));
export * from "../builders.js";
