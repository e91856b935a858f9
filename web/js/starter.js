// The two ways to start a module, for the entries that leave its bytes to the user.

/** @typedef {RequestInfo | URL | Response | BufferSource | WebAssembly.Module} Source */

/**
 * @param {{ default(own: any): Promise<unknown>, initSync(own: any): unknown }} bindings
 * @param {(bindings: object) => void} [started]
 */
export function starter(bindings, started) {
  return {
    /** @param {Source | Promise<Source>} source The address of the `.wasm` file, its bytes, or the compiled module. */
    async init(source) {
      await bindings.default({ module_or_path: source });
      started?.(bindings);
    },
    /** @param {BufferSource | WebAssembly.Module} module */
    initSync(module) {
      bindings.initSync({ module });
      started?.(bindings);
    },
  };
}
