// `build.js` turns each of the crate's data files into a module.
declare module "#data/*.frost" {
  const layout: import("./rules.js").Layout;
  export default layout;
}

declare module "#data/*.txt" {
  const text: string;
  export default text;
}
