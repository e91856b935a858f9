// Wires the page's fields to the blobs.

import * as addresses from "../dist/demo/icelandic/addresses.js";
import * as names from "../dist/demo/icelandic/names.js";
import { FrozenSet } from "../js/entries/fold.js";
import "./foods.js";
import { fetchBlob, find, list, say } from "./page.js";
import { draw } from "./picture.js";

/** A set as `frostrie export --as base64` writes it. */
const SMALL = "9WZybwEBBQINATYDAgQCBQEBBwEAAABhZGVvcnN0CzwGAAwCAwIEBQABBFIGAAAAAAAAeAgAAAAAAAAODAAAAAAAAEMAAAAAAAAAQAsAAAAAAAAD2w1CC3dYLVwvQ3yiNQ";
const SHOWN = 5;
const EXAMPLES = ["Helga Fríða Smáradóttir", "Álfheimar 12"];
const MAX_DRAWN_EDGES = 60;

/**
 * @param {string} text
 * @param {boolean} isError
 */
function showStatus(text, isError) {
  say("status", text);
  find("status", HTMLElement).classList.toggle("error", isError);
}

const [word, name, path, file] = ["word", "name", "path", "file"].map((id) => find(id, HTMLInputElement));
const [sort, download] = [find("sort", HTMLSelectElement), find("download", HTMLAnchorElement)];
const wordsBlob = await fetchBlob("words.frost");
let words = new FrozenSet(wordsBlob);
let small = new FrozenSet(SMALL);

/** @param {string} key */
function pickWord(key) {
  word.value = key;
  word.focus();
  showWords();
}

function showWords() {
  const typed = word.value.trim().normalize();
  const isDoubtful = typed !== "" && !words.has(typed);
  const near = isDoubtful ? words.suggest(typed, { limit: SHOWN, fold: true }) : [];
  // The word itself comes first, however it is accented and however rare it is.
  const completions = new Set([...words.folded(typed), ...words.complete(typed, SHOWN, { fold: true })]);
  list("completions", [...completions].slice(0, SHOWN), pickWord);
  list("near", near.map(([key]) => key), pickWord);
}

function showCases() {
  const { applyCase } = [names, addresses][sort.selectedIndex];
  const { rows } = find("cases", HTMLTableElement);
  /** @type {const} */ (["nf", "þf", "þgf", "ef"]).forEach((own, index) => {
    rows[index].cells[2].textContent = applyCase(own, name.value);
  });
}

function showPath() {
  say("keys", `The set: ${[...small].join(", ")}`);
  say("verdict", small.has(path.value) ? "found" : "absent");
  draw(find("graph", SVGSVGElement), find("bits", HTMLTableElement), small.graph(), path.value);
}

/** @param {number} bytes */
function showAll(bytes) {
  const [keys, size] = [words.size, bytes].map((number) => number.toLocaleString("en"));
  showStatus(`${keys} keys in ${size} bytes, searched in place as you type.`, false);
  showWords();
  showCases();
  showPath();
}

/**
 * The blob that a file is, or that its lines make. The builder is loaded only for a list.
 * @param {File} own
 */
async function blobOf(own) {
  const bytes = new Uint8Array(await own.arrayBuffer());
  if (bytes[0] === 0xf5) return bytes;
  let text;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes).trim();
  } catch {
    throw new Error("neither a frostrie blob nor a list in UTF-8; save it as that");
  }
  if (text.startsWith("9WZyb")) return text;
  const { buildSet } = await import("../js/entries/build.js");
  return buildSet(text.split(/[\r\n]/).map((line) => line.trim()).filter(Boolean));
}

/** @param {File | undefined} own */
async function openFile(own) {
  if (!own) return;
  try {
    const blob = await blobOf(own);
    words = new FrozenSet(blob);
    if (words.size <= MAX_DRAWN_EDGES && words.graph(MAX_DRAWN_EDGES + 1).edges.length <= MAX_DRAWN_EDGES) small = words;
    URL.revokeObjectURL(download.href);
    download.href = URL.createObjectURL(new Blob([blob]));
    download.download = `${own.name.replace(/\.[^.]*$/, "")}.frost`;
    download.hidden = false;
    showAll(blob.length);
  } catch (error) {
    showStatus(`${own.name}: ${error instanceof Error ? error.message : error}`, true);
  }
}

word.oninput = showWords;
name.oninput = showCases;
path.oninput = showPath;
sort.onchange = () => {
  if (EXAMPLES.includes(name.value)) name.value = EXAMPLES[sort.selectedIndex];
  showCases();
};
file.onchange = () => openFile(file.files?.[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
};
showAll(wordsBlob.byteLength);
