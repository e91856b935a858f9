// `npx frostrie build` beside the full command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { blobOf } from "./blobs.js";

const cwd = mkdtempSync(join(tmpdir(), "frostrie-"));
after(() => rmSync(cwd, { recursive: true }));

function build(input, ...flags) {
  writeFileSync(join(cwd, "in"), input);
  writeFileSync(join(cwd, "out"), "old");
  const script = fileURLToPath(new URL("../bin/frostrie.js", import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, [script, "build", "in", "-o", "out", ...flags], { cwd, encoding: "utf8" });
  assert.deepEqual(readdirSync(cwd).sort(), ["in", "out"]);
  return { status, stderr, blob: readFileSync(join(cwd, "out")) };
}

test("it writes the bytes of the full command", () => {
  for (const [input, ...flags] of [
    ["\ufeffyak\r\n\r\n  né \r\nyak", "--ids", "--fast-suggest"],
    [Buffer.from("\ufeffyak\nné\n", "utf16le")],
    [gzipSync("yak\nant\n")],
    ["of the 9\nto 18446744073709551615\n", "--values", "int"],
    ["a\t1\na\t2\n", "--values", "int", "--duplicates", "sum"],
    ["a;-1.5\nb;2e3\n", "--values", "float"],
    ['town,land\n"Bath, ""old""",UK\nOslo,NO\n', "--values", "text", "--header"],
    ['no\t{"codes":[47]}\n', "--values", "json"],
    ["saw => see\nsaw => saw\n", "--values", "multi", "--delimiter", "=>"],
  ]) {
    const { status, stderr, blob } = build(input, ...flags);
    assert.ok(status === 0 && blob.equals(blobOf(input, "build", ...flags)), `${flags}: ${stderr}`);
  }
});

test("an error names the line and the cure, and keeps the earlier file", () => {
  for (const [input, wanted, ...flags] of [
    [Buffer.from("a\nn\xe9\n", "latin1"), /in: line 2: .*UTF-8/],
    ["word\tcount\na\t1\n", /in: line 1: .*--header/, "--values", "int"],
    ["a\t1\n\nb\t1\t2\n", /in: line 3: .*3 cells/, "--values", "int"],
    ["a\t1\na\t2\n", /line 2: .*line 1; .*--duplicates/, "--values", "int"],
    ["good 0,5\n", /decimal/, "--values", "float"],
    ['a,"b\nc"\n', /line 1: .*quoted/, "--values", "text"],
    ["a", /also an input/, "-o", "in"],
    ["a", /Unknown option/, "--key-column", "1"],
  ]) {
    const { status, stderr, blob } = build(input, ...flags);
    assert.deepEqual([status, blob.toString()], [2, "old"]);
    assert.match(stderr, wanted);
  }
});
