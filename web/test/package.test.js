import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { blobOf } from "./blobs.js";

test("the tarball installs in an empty folder, type-checks and runs", (context) => {
  const [web, cwd] = [fileURLToPath(new URL("..", import.meta.url)), mkdtempSync(join(tmpdir(), "frostrie-"))];
  context.after(() => rmSync(cwd, { recursive: true }));
  const run = (...command) => execFileSync(command[0], command.slice(1), { cwd, encoding: "utf8" }).trim();
  const tarball = execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", cwd], { cwd: web });
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", "install", "--silent", "--offline", `./${tarball.toString().trim()}`);
  writeFileSync(
    join(cwd, "use.mts"),
    `import { FrozenSet } from "frostrie";
     const words = new FrozenSet("${blobOf("to\ntoad\n", "build").toString("base64url")}");
     const found: string[] = words.complete("t");
     // @ts-expect-error A key is a string.
     const wrong = () => words.has(7);
     console.log(found.join());`,
  );
  run(join(web, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.mts");
  assert.equal(run("node", "use.mjs"), "to,toad");
});
