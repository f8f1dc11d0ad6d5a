// Runs `cases.ts` on the package that `check` has installed, in Node and in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { host, launchBrowser } from "../../../tests/browser/site.mjs";

const { INSTALLED } = process.env;
const LIBRARY = "node_modules/sectrix/dist/lib";
const load = (path) => import(pathToFileURL(join(INSTALLED, path)));
const { cases } = await load("cases.js");

for (const [name, run] of Object.entries(cases)) test(`Node: ${name}`, () => run());

test("Chromium", async (context) => {
  const imports = { sectrix: `./${LIBRARY}/index.js` };
  writeFileSync(join(INSTALLED, "index.html"), `<script type="importmap">${JSON.stringify({ imports })}</script>`);
  const browser = await launchBrowser();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await host(context, INSTALLED));
  for (const name of Object.keys(cases)) {
    await context.test(name, () => page.evaluate(async (name) => (await import("./cases.js")).cases[name](), name));
  }
});

test("the manual's examples run", () => {
  const manual = readFileSync(new URL("../../../docs/javascript.md", import.meta.url), "utf8");
  const script = Array.from(manual.matchAll(/```js\n(.*?)```/gs), (match) => match[1]).join("\n");
  const input = `console.assert = (await import("node:assert")).ok;\n${script}`;
  assert.match(execFileSync(process.execPath, ["--input-type=module"], { cwd: INSTALLED, input, encoding: "utf8" }), /^12\.858/);
});

test("every call of the bridge is offered", async () => {
  const { native } = await load(`${LIBRARY}/load.js`);
  const files = readdirSync(join(INSTALLED, LIBRARY)).filter((name) => name.endsWith(".js"));
  const source = files.map((name) => readFileSync(join(INSTALLED, LIBRARY, name), "utf8")).join();
  assert.deepEqual(native.names().filter((name) => !source.includes(`"${name}"`)), []);
});
