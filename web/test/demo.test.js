// Drives the demo. $SCREENSHOT names a picture to save.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { serve } from "../serve.js";
import { blobOf } from "./blobs.js";
import { launch } from "../browser.js";

const [browser, { server, url }] = await Promise.all([launch(), serve(0)]);
after(() => Promise.all([browser.close(), server.close()]));

async function open(context, options) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 }, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  context.after(() => assert.deepEqual(errors, []));
  await page.goto(url);
  await page.getByText("104,334 keys").waitFor();
  return { page, texts: (selector) => page.locator(selector).allTextContents() };
}

test("it completes, corrects, declines and lights a path as one types", async (context) => {
  const { page, texts } = await open(context);
  assert.equal((await texts("#cases td:last-child"))[2], "Helgu Fríðu Smáradóttur");
  await page.fill("#word", "teh");
  assert.equal((await texts("#near li"))[0], "the");
  await page.fill("#word", "cafe");
  assert.deepEqual([(await texts("#completions li"))[0], (await texts("#near li"))[0]], ["café", "café"]);
  await page.fill("#word", "zerba");
  assert.deepEqual([await texts("#completions li"), (await texts("#near li"))[0]], [[], "zebra"]);
  await page.click("#near button");
  assert.deepEqual(await texts("#completions li"), ["zebra", "zebras", "zebra's"]);
  await page.selectOption("#sort", "An address");
  assert.equal((await texts("#cases td:last-child"))[2], "Álfheimum 12");
  for (const [key, lit, verdict] of [["tox", "to", "absent"], ["toads", "toads", "found"]]) {
    await page.fill("#path", key);
    assert.equal((await texts("#graph .lit:not(.node)")).sort().join(""), [...lit].sort().join(""));
    assert.deepEqual([await page.locator("#bits .lit").count(), await texts("#verdict")], [5 * lit.length, [verdict]]);
  }
  if (process.env.SCREENSHOT) {
    await page.reload();
    await page.getByText("104,334 keys").waitFor();
    await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
  }
});

test("it defines a misspelt food, and predicts words", async (context) => {
  const { page, texts } = await open(context);
  await page.fill("#food", "Paela");
  assert.equal((await texts("#entries dt"))[0], "paella");
  assert.match((await texts("#entries dd"))[0], /^saffron/);
  await page.fill("#sentence", "served with ice cr");
  await page.click("#next button");
  assert.equal(await page.inputValue("#sentence"), "served with ice cream ");
});

test("keys, names and file names that look like markup stay text", async (context) => {
  const { page, texts } = await open(context);
  const key = "<img src=x onerror=window.hit=1>";
  await page.setInputFiles("#file", { name: "own.frost", mimeType: "", buffer: blobOf(key, "build") });
  await page.getByText("1 keys").waitFor();
  await page.fill("#path", key);
  await page.fill("#name", key);
  await page.fill("#word", key.slice(0, -1));
  const shown = await texts("#completions li, #near li, #cases tr:first-child td:last-child, #graph .final text");
  assert.deepEqual(shown, Array(4).fill(key));
  await page.setInputFiles("#file", { name: key, mimeType: "", buffer: Buffer.of(0xff) });
  await page.getByText(`${key}: neither a frostrie blob`).waitFor();
  assert.deepEqual([await page.locator("img").count(), await page.evaluate(() => window.hit)], [0, undefined]);
});

test("a dropped list becomes the blob that the command makes", async (context) => {
  const { page } = await open(context);
  const dataTransfer = await page.evaluateHandle(() => {
    const own = new DataTransfer();
    own.items.add(new File(["yak\r\nant\r\n"], "beasts.txt"));
    return own;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  const blob = blobOf("ant\nyak\n", "build");
  await page.getByText(`2 keys in ${blob.length} bytes`).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path())], ["beasts.frost", blob]);
});

test("on a dark phone it is dark, fits, and keeps nodes off labels", async (context) => {
  const { page } = await open(context, { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 375));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(16, 22, 29)");
  const boxes = (selector) => page.$$eval(selector, (all) => all.map((own) => own.getBoundingClientRect().toJSON()));
  const [nodes, labels] = [await boxes("#graph circle"), await boxes("#graph g:not(.node) text")];
  assert.ok(labels.length > 0 && labels.every((a) => nodes.every((b) => a.right < b.left || b.right < a.left)));
  if (process.env.SCREENSHOT) await page.screenshot({ path: `${process.env.SCREENSHOT}.phone.png`, fullPage: true });
});
