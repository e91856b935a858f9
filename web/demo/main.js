// Wires the page's fields to the blobs. Keys only ever reach the page as text.

import { FrozenSet, Rules } from "../js/browser.js";
import { draw } from "./picture.js";

/** A set as `frostrie export --as base64` writes it. */
const SMALL = "9WZybwEBBQINATYDAgQCBQEBBwEAAABhZGVvcnN0CzwGAAwCAwIEBQABBFIGAAAAAAAAeAgAAAAAAAAODAAAAAAAAEMAAAAAAAAAQAsAAAAAAAAD2w1CC3dYLVwvQ3yiNQ";
const SHOWN = 5;
const MAX_DRAWN_EDGES = 60;

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {string} id
 * @param {string} text
 */
function say(id, text) {
  find(id, HTMLElement).textContent = text;
}

/**
 * @param {string} text
 * @param {boolean} isError
 */
function showStatus(text, isError) {
  say("status", text);
  find("status", HTMLElement).classList.toggle("error", isError);
}

/** @param {string} name */
async function fetchBlob(name) {
  const response = await fetch(`../dist/demo/${name}`);
  if (!response.ok) throw new Error(`cannot load ${name}: ${response.status}`);
  return response.arrayBuffer();
}

const [word, name, path, file] = ["word", "name", "path", "file"].map((id) => find(id, HTMLInputElement));
const [wordsBlob, rulesBlob] = await Promise.all(["words.frost", "rules.frost"].map(fetchBlob));
const rules = new Rules(rulesBlob);
let words = new FrozenSet(wordsBlob);
let small = new FrozenSet(SMALL);

/**
 * @param {string} id
 * @param {string[]} keys
 */
function list(id, keys) {
  const items = keys.slice(0, SHOWN).map((key) => {
    const item = document.createElement("li");
    const button = item.appendChild(document.createElement("button"));
    button.textContent = key;
    button.onclick = () => {
      word.value = key;
      word.focus();
      showWords();
    };
    return item;
  });
  find(id, HTMLElement).replaceChildren(...items);
}

function showWords() {
  const typed = word.value.trim().normalize();
  const isDoubtful = typed !== "" && !words.has(typed);
  const near = isDoubtful ? words.fuzzy(typed, { distance: typed.length > 3 ? 2 : 1, swaps: true }) : [];
  list("completions", words.complete(typed, SHOWN));
  list("near", near.map(([key]) => key));
}

function showCases() {
  const [first = "", ...rest] = name.value.trim().normalize();
  const given = first.toUpperCase() + rest.join("").toLowerCase();
  const isOneName = !/[\s-]/.test(given);
  const forms = isOneName ? rules.apply(given) : undefined;
  [...find("cases", HTMLTableElement).rows].forEach((row, index) => {
    row.cells[2].textContent = forms?.[index] ?? name.value.trim();
  });
  const otherwise = isOneName ? "No rule fits this name, so it stays as it is." : "Give one name at a time.";
  say("rule", forms ? `From ${rulesBlob.byteLength.toLocaleString("en")} bytes of rules, which also fit most unseen names.` : otherwise);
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

async function openFile() {
  const [own] = file.files ?? [];
  if (!own) return;
  try {
    const set = new FrozenSet(own.name.endsWith(".base64") ? await own.text() : await own.arrayBuffer());
    words = set;
    if (set.size <= MAX_DRAWN_EDGES && set.graph(MAX_DRAWN_EDGES + 1).edges.length <= MAX_DRAWN_EDGES) small = set;
    showAll(own.size);
  } catch (error) {
    showStatus(`${own.name}: ${error instanceof Error ? error.message : error}`, true);
  }
}

word.oninput = showWords;
name.oninput = showCases;
path.oninput = showPath;
file.onchange = openFile;
showAll(wordsBlob.byteLength);
