// Prints the tables of docs/benchmarks.md for JavaScript. Run it with `npm run bench`.

import { readFileSync } from "node:fs";
import { launch } from "../browser.js";
import { serve } from "../serve.js";
import { hits } from "./hits.js";
import { printPages } from "./pages.js";

/** @param {string} name */
const read = (name) => readFileSync(new URL(`../../examples/lookup/${name}`, import.meta.url));
const [blob, list] = [read("words.frost"), read("words.txt").toString()];

/** @type {(name: string, times: number[]) => void} */
function printHits(name, times) {
  const ratios = times.slice(0, 2).map((time) => (time / times[2]).toFixed(2));
  console.log(`| ${name} | ${times[0].toFixed(0)} | ${times[2].toFixed(0)} | ${ratios.join(" | ")} |`);
}

console.log("| In | `has`, ns | `Set`, ns | `has` ÷ `Set` | Light `has` ÷ `Set` |\n|---|--:|--:|--:|--:|");
printHits(`Node.js ${process.versions.node}`, hits(blob, list));

const [browser, { server, url }] = await Promise.all([launch(), serve(0)]);
const page = await browser.newPage();
await page.goto(new URL("/package.json", url).href);
const inPage = `import("/bench/hits.js").then(({ hits }) => hits(new Uint8Array(${JSON.stringify([...blob])}), ${JSON.stringify(list)}))`;
printHits(`Chromium ${browser.version()}`, await page.evaluate(inPage));
await Promise.all([browser.close(), server.close()]);

printPages([...new Set(list.toLowerCase().replaceAll("'", "").match(/^[a-z]+$/gm))].sort());
