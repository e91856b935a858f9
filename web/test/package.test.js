// Uses the tarball in an empty folder, from Node.js and through each bundler with no configuration.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import sirv from "sirv";
import webpack from "webpack";
import { launch } from "../browser.js";

const [web, cwd] = [fileURLToPath(new URL("..", import.meta.url)), mkdtempSync(join(tmpdir(), "frostrie-"))];
const run = (...command) => execFileSync(command[0], command.slice(1), { cwd, encoding: "utf8" }).trim();
const write = (name, text) => writeFileSync(join(cwd, name), text);
const tarball = execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", cwd], { cwd: web });
write("package.json", "{}");
run("npm", "install", "--silent", "--offline", `./${tarball.toString().trim()}`);

const PROGRAM = `import { FrozenSet } from "frostrie";
  import { buildSet } from "frostrie/build";
  console.log(new FrozenSet(buildSet(["to", "toad"])).complete("t").join());`;
write("main.mjs", PROGRAM);
write("index.html", `<script type="module" src="/main.mjs"></script>`);

const [browser, server] = [await launch(), createServer(sirv(cwd, { dev: true }))];
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => Promise.all([browser.close(), server.close()]).then(() => rmSync(cwd, { recursive: true })));

/** Opens a page of the folder, or of another local server, and waits for the program's line. */
async function assertRuns(path) {
  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  const line = page.waitForEvent("console", (message) => message.text() === "to,toad");
  await page.goto(new URL(path, `http://127.0.0.1:${server.address().port}`).href);
  await Promise.race([line, failure]);
  await page.close();
}

const bin = (name) => join(web, "node_modules/.bin", name);

test("it type-checks and runs in Node.js, as a module and with require", () => {
  const typed = `${PROGRAM}
    import { FrozenMap } from "frostrie/lite";
    const fit = (blob: string): [ReadonlySet<string>, ReadonlyMap<string, number>] => [new FrozenSet(blob), new FrozenMap<number>(blob)];
    // @ts-expect-error A key is a string.
    const wrong = () => new FrozenSet("").has(7);`;
  for (const [module, extension] of [["nodenext", "mts"], ["node16", "cts"], ["commonjs", "ts"]]) {
    write(`use.${extension}`, typed);
    run(bin("tsc"), "--strict", "--module", module, "--target", "es2022", `use.${extension}`);
    assert.equal(run("node", "--no-experimental-require-module", `use.${extension.replace("ts", "js")}`), "to,toad");
  }
});

test("Jest requires it", () => {
  write("use.test.js", `const { FrozenSet } = require("frostrie");
    const blob = require("frostrie/build").buildSet(["to"]);
    test("it", () => expect(new FrozenSet(blob.buffer).has(Buffer.from("to"))).toBe(true));`);
  run(bin("jest"), "--silent", "--cacheDirectory", join(cwd, "node_modules/.jest"), "use.test.js");
});

test("publint and attw find nothing wrong with the tarball", () => {
  const path = tarball.toString().trim();
  run(bin("publint"), "run", "--strict", path);
  run(bin("attw"), path, "--exclude-entrypoints", ...["reader", "fold", "build", "lm"].map((name) => `${name}.wasm`));
});

test("npx builds a blob", () => {
  write("words.txt", "to\ntoad\n");
  run("npx", "--offline", "frostrie", "build", "words.txt", "-o", "words.frost");
  assert.equal(run("node", "-p", '[...new (require("frostrie/lite").FrozenSet)(fs.readFileSync("words.frost"))].join()'), "to,toad");
});

test("the program written for each release still runs", () => {
  for (const release of ["0_2", "0_3"]) {
    write("client.mjs", readFileSync(join(web, `../tests/release_${release}/client.mjs`)));
    assert.equal(run("node", "client.mjs", join(web, "../tests/golden")), "ok");
  }
});

test("the examples of the READMEs run", () => {
  for (const path of ["README.md", "../README.md"]) {
    write("example.mjs", /```js\n(.*?)```/s.exec(readFileSync(join(web, path), "utf8"))[1]);
    assert.match(run("node", "example.mjs"), /'the', 900/);
  }
});

for (const name of ["vite-6", "vite-7", "vite-8"]) {
  test(`${name} builds it and serves it`, async () => {
    const vite = await import(name);
    const config = { root: cwd, configFile: false, logLevel: "error", cacheDir: `node_modules/.${name}` };
    await vite.build({ ...config, base: "./" });
    await assertRuns("dist/index.html");
    const dev = await vite.createServer({ ...config, server: { host: "127.0.0.1", port: 0 } });
    await dev.listen();
    await assertRuns(dev.resolvedUrls.local[0]).finally(() => dev.close());
  });
}

test("webpack bundles it", async () => {
  const config = { mode: "production", context: cwd, entry: "./main.mjs", output: { path: join(cwd, "webpack") } };
  const stats = await new Promise((resolve) => webpack(config, (_, own) => resolve(own)));
  assert.deepEqual(stats.toJson().errors, []);
  write("webpack.html", `<script src="webpack/main.js"></script>`);
  await assertRuns("webpack.html");
});

test("esbuild bundles it for a browser and for Node.js", async () => {
  for (const platform of ["browser", "node"]) {
    buildSync({ absWorkingDir: cwd, entryPoints: ["main.mjs"], bundle: true, platform, outfile: `${platform}.js` });
  }
  write("esbuild.html", `<script src="browser.js"></script>`);
  await assertRuns("esbuild.html");
  assert.equal(run("node", "node.js"), "to,toad");
});

test("a plain module script runs it, also with the .wasm files supplied", async () => {
  const entries = "./node_modules/frostrie/js/entries";
  const plain = (suffix) => PROGRAM.replace('"frostrie"', `"${entries}/reader${suffix}.js"`).replace('"frostrie/build"', `"${entries}/build${suffix}.js"`);
  const start = ["reader", "build"].map((own) => `await (await import("${entries}/${own}-bare.js")).init("node_modules/frostrie/dist/${own}_bg.wasm");`);
  for (const script of [plain(""), start.join("") + plain("-bare")]) {
    write("plain.html", `<script type="module">${script}</script>`);
    await assertRuns("plain.html");
  }
});
