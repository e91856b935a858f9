// `build.js` turns each of the crate's data files into a string.
declare module "#data/*" {
  const text: string;
  export default text;
}
