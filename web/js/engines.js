// The engine that each part of the package uses. The entries start them.

/** @typedef {import("./engine.js").Engine} Engine */
/** @typedef {"reader" | "lite" | "lm" | "build"} Part */

/** @type {Partial<Record<Part, Engine>>} */
const engines = {};

/**
 * Gives a function that sets the engine of `part`. Of the two for readers, the one that folds wins.
 * @param {Part} part
 */
export const useFor = (part) => (/** @type {Engine} */ engine) => {
  if (!engines[part]?.exports.folded) engines[part] = engine;
};

/** @param {Part} part */
export function engineOf(part) {
  const engine = engines[part];
  if (!engine) throw new Error("no WebAssembly is loaded; call init() or initSync() of this entry first");
  return engine;
}
