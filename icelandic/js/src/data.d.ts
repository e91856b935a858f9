// `build.js` turns each of the crate's data files into a module.
declare module "#data/*.frost" {
  const packed: import("./rules.js").Packed;
  export default packed;
}

declare module "#data/*.txt" {
  const text: string;
  export default text;
}
