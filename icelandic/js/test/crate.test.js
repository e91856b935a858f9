// Holds each entry to the crate, through the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as names from "frostrie-icelandic";
import * as addresses from "frostrie-icelandic/addresses";
import * as strict from "frostrie-icelandic/strict";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const column = (file, index = 0) => read(`../../data/${file}.tsv`).toString().trimEnd().split("\n").map((row) => row.split("\t")[index]);
const several = column("several-patterns", 1);
const known = [...column("given-names"), ...column("nicknames"), ...column("other-names"), ...several];

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const pick = (list) => list[below(list.length)];

/** Lines of one to four parts: known ones, halves of two, and `extras`, in every style. */
function generated(words, extras) {
  const made = () => pick(words).slice(0, 1 + below(4)) + pick(words).slice(2 + below(4));
  const styles = [String, String, String, (text) => text.toUpperCase(), (text) => text.toLowerCase(), (text) => text.normalize("NFD")];
  const part = () => pick(styles)(pick([() => pick(words), made, () => pick(extras)])());
  const join = (line) => line + pick([" ", " ", " ", "  ", "-", ", ", " (", "/", " - ", "\u00A0", "–"]) + part();
  return Array.from({ length: 4000 }, () => Array(below(4)).fill().reduce(join, part()));
}

function assertAgrees(entry, lines, flags, options) {
  for (const caseName of ["nf", "þf", "dat", "ef"]) {
    const command = ["run", "--quiet", "--package", "frostrie-cli", "--", "decline", caseName, ...flags];
    const expected = execFileSync("cargo", command, { input: lines.join("\n"), encoding: "utf8", stdio: "pipe" }).split("\n");
    lines.forEach((line, index) => assert.equal(entry.applyCase(caseName, line, options), expected[index], `${caseName} ${line}`));
  }
}

test("names agree with the crate", () => {
  const extras = [...several, ..."Jónsson Önnudóttir Öldubur son dóttir Alison Jason Hansen og J. 6C Sturla 李 Šá İa".split(" ")];
  const made = generated(known, extras);
  assertAgrees(names, [...known, ...made], []);
  assertAgrees(strict, [...known, ...made], ["--strict"]);
  for (const gender of ["female", "male"]) assertAgrees(names, made.slice(0, 1000), ["--gender", gender], { gender });
});

test("addresses agree with the crate", () => {
  const places = column("places");
  const extras = "12 6C b II í við Gamla Stóri Litla Efri lóð 2. Á İa".split(" ");
  assertAgrees(addresses, [...places, ...generated(places, extras)], ["--address"]);
});

test("it has the interface of beygla, also for require", () => {
  assert.deepEqual(["Guðmundur", "Anna", "Blorg7"].map(names.getDeclensionForName), ["ur,,i,ar", "Anna,Önnu,Önnu,Önnu", null]);
  assert.equal(addresses.getDeclensionForName("Reykjavík"), ",,,ur");
  assert.equal(names.applyCase("vocative", " Anna "), "Anna");
  assert.deepEqual([names, strict].map((entry) => entry.applyCase("þgf", "Blorgvaldur")), ["Blorgvaldi", "Blorgvaldur"]);
  assert.equal(createRequire(import.meta.url)("frostrie-icelandic").applyCase("ef", "Jón"), "Jóns");
});

test("the entries for names and for addresses are each at most 7,500 bytes gzipped", () => {
  for (const entry of ["names", "addresses"]) {
    const { length } = gzipSync(read(`../dist/${entry}.js`), { level: 9 });
    assert.ok(length <= 7500, `${entry}: ${length}`);
  }
});
