import init from "../dist/frostrie.js";

await init();

export * from "./index.js";
