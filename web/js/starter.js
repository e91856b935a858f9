// The two ways to start a module, for the entries that leave its bytes to the user.

import { Engine, started } from "./engine.js";

/** @typedef {RequestInfo | URL | Response | BufferSource | WebAssembly.Module} Source */

/**
 * Both functions do nothing once either has succeeded.
 * @param {(engine: Engine) => void} use
 */
export function starter(use) {
  let isStarted = false;
  /** @param {Engine} engine */
  function finish(engine) {
    if (!isStarted) use(engine);
    isStarted = true;
  }
  return {
    /** @param {Source | Promise<Source>} source The address of the `.wasm` file, its bytes, or the compiled module. */
    async init(source) {
      if (isStarted) return;
      /** @type {any} */
      let given = await source;
      if (typeof given === "string" || "href" in given || (globalThis.Request && given instanceof Request)) given = await fetch(given);
      if ("ok" in given) {
        if (!given.ok) throw new Error(`cannot load ${given.url}: ${given.status}; give the address of the .wasm file`);
        given = await given.arrayBuffer();
      }
      const engine = new Engine();
      const module = given instanceof WebAssembly.Module ? given : await WebAssembly.compile(given);
      finish(engine.attach(await WebAssembly.instantiate(module, engine.imports)));
    },
    /** @param {BufferSource | WebAssembly.Module} module */
    initSync(module) {
      if (!isStarted) finish(started(module));
    },
  };
}
