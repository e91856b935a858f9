// Drives the demo in the Chromium on PATH, or in $CHROMIUM. $SCREENSHOT names a picture to save.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "../serve.js";
import { blobOf } from "./blobs.js";

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
const [browser, { server, url }] = await Promise.all([chromium.launch({ executablePath, args }), serve(0)]);
after(() => Promise.all([browser.close(), server.close()]));

async function open(context) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  context.after(() => assert.deepEqual(errors, []));
  await page.goto(url);
  await page.getByText("104,334 keys").waitFor();
  return { page, texts: (selector) => page.locator(selector).allTextContents() };
}

test("it completes, corrects, declines and lights a path as one types", async (context) => {
  const { page, texts } = await open(context);
  await page.fill("#word", "zerba");
  assert.deepEqual([await texts("#completions li"), (await texts("#near li"))[0]], [[], "zebra"]);
  await page.click("#near button");
  assert.deepEqual(await texts("#completions li"), ["zebra", "zebra's", "zebras"]);
  await page.fill("#name", "egill");
  assert.deepEqual(await texts("#cases td:last-child"), ["Egill", "Egil", "Agli", "Egils"]);
  for (const [key, lit, verdict] of [["tox", "to", "absent"], ["toads", "toads", "found"]]) {
    await page.fill("#path", key);
    assert.equal((await texts("#graph .lit:not(.node)")).sort().join(""), [...lit].sort().join(""));
    assert.deepEqual([await page.locator("#bits .lit").count(), await texts("#verdict")], [5 * lit.length, [verdict]]);
  }
  if (process.env.SCREENSHOT) {
    await page.fill("#word", "frostb");
    await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
  }
});

test("keys, names and file names that look like markup stay text", async (context) => {
  const { page, texts } = await open(context);
  const key = "<img src=x onerror=window.hit=1>";
  await page.setInputFiles("#file", { name: "own.frost", mimeType: "", buffer: blobOf(key, "build") });
  await page.getByText("1 keys").waitFor();
  for (const field of ["#name", "#path"]) await page.fill(field, key);
  await page.fill("#word", key.slice(0, -1));
  const shown = await texts("#completions li, #near li, #cases td:last-child, #graph .final text");
  assert.deepEqual(shown, Array(7).fill(key));
  await page.setInputFiles("#file", { name: key, mimeType: "", buffer: Buffer.from("words") });
  await page.getByText(`${key}: not a frostrie blob`).waitFor();
  assert.deepEqual([await page.locator("img").count(), await page.evaluate(() => window.hit)], [0, undefined]);
});
