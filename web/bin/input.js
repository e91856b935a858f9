// Reads lists, and tables of two columns. What it might misread it refuses.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** @typedef {{ text: string, place: string }} Line */
/** @typedef {{ key: string, value: any, place: string }} Pair */

const FULL_COMMAND = "use the full command from cargo or pip";

/** @type {(cure: string) => never} */
const refuse = (cure) => {
  throw new Error(cure);
};

/** @param {string} cell */
function record(cell) {
  // JavaScript would round a long whole number, and so store another.
  const isExact = (/** @type {unknown} */ part) => !Number.isInteger(part) || Number.isSafeInteger(part);
  return JSON.parse(cell, (_, part) => (isExact(part) ? part : refuse(`it has a number that would be rounded; ${FULL_COMMAND}`)));
}

/** @type {Record<string, (cell: string) => unknown>} How each type of value is read. */
export const VALUES = {
  int: (cell) => (/^\d+$/.test(cell) && BigInt(cell) < 2n ** 64n ? BigInt(cell) : refuse("it is no whole number from 0 up; mend it, or use --values float or text")),
  float: (cell) => (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell) : refuse("it is no number; mend it, or use --values text")),
  text: String,
  json: record,
  multi: String,
};

/**
 * The lines of a file that are not blank. It may be packed with gzip, and be in UTF-8 or, with a mark, in UTF-16.
 * @param {string} path
 * @returns {Line[]}
 */
export function linesOf(path) {
  const name = path === "-" ? "standard input" : path;
  if (/\.(jsonl?|zip|xlsx)(\.gz)?$/i.test(path)) refuse(`${name}: this is no list or table of plain text; ${FULL_COMMAND}`);
  let bytes;
  try {
    bytes = readFileSync(path === "-" ? 0 : path);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes);
  } catch (error) {
    refuse(`cannot read ${name}: ${error instanceof Error ? error.message : error}`);
  }
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/);
  const notText = (/** @type {string} */ char) =>
    refuse(`${name}: line ${1 + lines.findIndex((text) => text.includes(char))}: this is not UTF-8 text; save it as that, or ${FULL_COMMAND}`);
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    notText("\ufffd");
  }
  if (lines.some((text) => text.includes("\0"))) notText("\0");
  return lines.map((text, index) => ({ text, place: `${name}: line ${index + 1}` })).filter(({ text }) => text.trim());
}

/**
 * The cells of a row. Quote marks are special only between commas or semicolons, as in CSV.
 * @param {string} text
 * @param {string} delimiter
 */
function cellsOf(text, delimiter) {
  if (delimiter === " ") return /^\s*(.*\S)\s+(\S+)\s*$/.exec(text)?.slice(1) ?? [text];
  if (delimiter !== "," && delimiter !== ";") return text.split(delimiter);
  const cell = new RegExp(`(?:^|${delimiter})(?: *"((?:[^"]|"")*)" *|(?! *")([^${delimiter}]*))(?=${delimiter}|$)`, "gy");
  const found = [...text.matchAll(cell)];
  if (found.map(([whole]) => whole).join("") !== text) refuse(`a quoted cell does not end on its line; ${FULL_COMMAND}`);
  return found.map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain);
}

/**
 * The rows of a table.
 * @param {string} path
 * @param {string} type A name in `VALUES`.
 * @param {string | undefined} given The delimiter, if the user named one.
 * @param {boolean | undefined} hasHeader
 * @returns {Pair[]}
 */
export function pairsOf(path, type, given, hasHeader) {
  const lines = linesOf(path);
  // Numbers may follow a space, but text has spaces of its own.
  const usual = ["\t", ",", ";", ...(type === "int" || type === "float" ? [" "] : [])];
  const inAll = usual.filter((delimiter) => lines.every(({ text }) => text.includes(delimiter)));
  if (!given && inAll[0] === "," && inAll.length > 1 && type === "float" && lines.length) {
    refuse(`${lines[0].place}: the comma may be a decimal one; write points, or give --delimiter ,`);
  }
  const named = { "\\t": "\t", tab: "\t", space: " " }[given ?? ""] ?? given;
  const delimiter = named || (inAll[0] ?? usual.find((char) => lines[0]?.text.includes(char)) ?? "\t");
  return lines.slice(hasHeader ? 1 : 0).map(({ text, place }, index) => {
    try {
      const cells = cellsOf(text, delimiter).map((cell) => cell.trim());
      if (cells.length !== 2) refuse(`it has ${cells.length} cells between ${JSON.stringify(delimiter)}, not 2; mend it, give --delimiter, or ${FULL_COMMAND}`);
      if (cells.includes("")) refuse("a cell is empty; fill it, or remove the row");
      return { key: cells[0], value: VALUES[type](cells[1]), place };
    } catch (error) {
      const header = index === 0 && !hasHeader ? ". If it is a header, give --header" : "";
      refuse(`${place}: cannot read the row ${JSON.stringify(text.slice(0, 80))}: ${error instanceof Error ? error.message : error}${header}`);
    }
  });
}
