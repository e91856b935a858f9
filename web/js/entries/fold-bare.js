import { useFor } from "../engines.js";
import { starter } from "../starter.js";

export const { init, initSync } = starter(useFor("reader"));
export * from "../readers.js";
