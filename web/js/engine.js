// The WebAssembly that new readers use. Each entry of the package loads one, and one that folds wins.

/** @typedef {typeof import("../dist/fold.js")} Engine */

/** @type {Engine | undefined} */
let loaded;

/** @param {object} own The bindings of a module that has been started. */
export function use(own) {
  if (!loaded?.Dictionary.prototype.folded) loaded = /** @type {Engine} */ (own);
}

export function engine() {
  if (!loaded) throw new Error("no WebAssembly is loaded; call init() or initSync() of this entry first");
  return loaded;
}
