// A dictionary of foods with compressed entries, and a language model of those entries.

import { FrozenMap } from "../js/entries/fold.js";
import { LanguageModel } from "../js/entries/lm.js";
import { fetchBlob, find, list, say } from "./page.js";

const [foodsBlob, modelBlob] = await Promise.all(["foods.frost", "model.frost"].map(fetchBlob));
/** @type {FrozenMap<string>} */
const foods = new FrozenMap(foodsBlob);
const model = new LanguageModel(modelBlob);
const [food, sentence] = ["food", "sentence"].map((id) => find(id, HTMLInputElement));

/** @type {(tag: string, textContent: string) => HTMLElement} */
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

function showEntries() {
  const typed = food.value.trim();
  const found = [...foods.folded(typed), ...foods.complete(typed, 2, { fold: true })];
  const entries = found.length ? found : foods.suggest(typed, { fold: true, limit: 2 }).map(([entry]) => entry);
  const shown = [...new Map(entries)].slice(0, 2);
  const rows = shown.flatMap(([name, senses]) => [element("dt", name), ...senses.split(" | ").map((sense) => element("dd", sense))]);
  find("entries", HTMLElement).replaceChildren(...rows);
}

function showNext() {
  const start = sentence.value.search(/\S*$/);
  const [before, prefix] = [sentence.value.slice(0, start), sentence.value.slice(start)];
  const next = model.next(before.toLowerCase(), { prefix: prefix.toLowerCase(), limit: 5 });
  list("next", next.map(([word]) => word), (word) => {
    sentence.value = `${before}${word} `;
    sentence.focus();
    showNext();
  });
}

const [keys, bytes, text, grams, modelBytes] = [foods.size, foodsBlob.byteLength, [...foods].join().length, model.size, modelBlob.byteLength]
  .map((number) => number.toLocaleString("en"));
say("foods", `${keys} entries of ${text} characters, in ${bytes} bytes. Each is decoded alone.`);
say("model", `A model of those entries: ${grams} n-grams in ${modelBytes} bytes.`);
food.oninput = showEntries;
sentence.oninput = showNext;
showEntries();
showNext();
