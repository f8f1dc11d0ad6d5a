// The viewer as a tool for drawings: files, loose ends, Booleans, offsets and links.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { SITE, Visit, closeBrowser, sectrix } from "./visit.mjs";

const PLATE = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 100 50">
  <path fill-rule="evenodd" d="M10 10H90V40H10Z M20 20H30V30H20Z"/></svg>`;
const NOTCH = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 10 5">
  <rect x="8" y="0" width="2" height="2"/></svg>`;

/** A square of side 10, with a gap at one corner. @param {number} gap */
function squareDxf(gap) {
  const sides = [[0, 0, 10, 0], [10, 0, 10, 10], [10, 10, 0, 10], [0, 10, 0, gap]];
  const entities = sides.flatMap(([x0, y0, x1, y1]) => [0, "LINE", 8, "0", 10, x0, 20, y0, 11, x1, 21, y1]);
  return [0, "SECTION", 2, "ENTITIES", ...entities, 0, "ENDSEC", 0, "EOF", ""].join("\n");
}

/** @param {string} file @returns {number} */
const areaOf = (file) => JSON.parse(sectrix(["boolean", "union", "--json", file])).area;

after(closeBrowser);

test("it has axes, a scale, and the coordinates under the pointer", async (context) => {
  const visit = await Visit.live(context, ["y = x^2"], "#0,0,10");
  await visit.cardAt(2, -1.5);
  assert.equal(await visit.text("#position"), "2, -1.5");
  assert.equal(await visit.text("#ruler"), "1");
  assert.equal(Math.round((await visit.page.locator("#ruler").boundingBox())?.width ?? 0), 100);
  await visit.changesPicture(() => visit.page.click("#layers [name=axes]"));
});

test("two dropped pictures meet on one page, are subtracted, and are saved on it", async (context) => {
  const visit = await Visit.live(context, [], "#0,0,10");
  assert.equal(await visit.drop("plate.svg", PLATE), "8 vertices · 8 edges · 3 faces");
  assert.equal(await visit.drop("notch.svg", NOTCH), "14 vertices · 16 edges · 5 faces");
  assert.equal(await visit.press("#difference"), "10 vertices · 10 edges · 3 faces");
  assert.equal(await visit.text("#result"), "The difference has area 2200.");
  await visit.screenshot("difference");
  const file = await visit.download("#save-svg");
  assert.match(readFileSync(file, "utf8"), /width="100mm"/);
  assert.equal(areaOf(file), 2200);
  assert.equal(await visit.press("#undo"), "14 vertices · 16 edges · 5 faces");
});

test("a dropped DXF file shows its loose ends, which can be closed; then it is offset", async (context) => {
  const visit = await Visit.live(context, [], "#0,0,10");
  assert.equal(await visit.drop("square.dxf", squareDxf(0.005)), "5 vertices · 4 edges · 1 face");
  assert.match(await visit.text("#layers label:has([name=loose])"), /2 in the scene/);
  await visit.goTo("#0,0,0.1");
  assert.match(await visit.cardAt(0, 0.005), /a loose end/);
  await visit.screenshot("loose");
  await visit.page.fill("#snap", "0.01");
  await visit.page.press("#snap", "Enter");
  assert.equal(await visit.settledCounts(), "4 vertices · 4 edges · 2 faces");
  assert.match(await visit.text("#warnings"), /repaired 1 gap/);
  await visit.page.fill("#distance", "1");
  await visit.press("#offset");
  assert.ok(Math.abs(areaOf(await visit.download("#save-dxf")) - (140 + Math.PI)) < 0.05);
});

test("results of inequalities are operands in their turn, and picked faces can be offset", async (context) => {
  const visit = await Visit.live(context, ["x^2 + y^2 < 4", "y > 0", "y = x + 5"], "#0,0,10");
  await visit.press("#union");
  assert.match(await visit.text("#message"), /^No union: .*not bounded/);
  await visit.press("#intersection");
  assert.equal(await visit.text("#result"), "The intersection has area 6.28318531.");
  await visit.page.click("#add");
  await visit.page.keyboard.type("polygon (0, 0) (3, 0) (3, 3) (0, 3)");
  await visit.press("#xor");
  assert.equal(await visit.text("#result"), "The xor has area 9.");

  const grid = await Visit.live(context, ["x y (x - 2)(y - 2) = 0"], "#0,0,10");
  await grid.click(1, 1);
  await grid.page.fill("#distance", "-0.5");
  await grid.press("#offset");
  assert.equal(await grid.text("#result"), "The offset has area 1.");
});

test("a file that cannot be read changes nothing", async (context) => {
  const visit = await Visit.live(context, ["y = x"], "#0,0,10");
  assert.equal(await visit.drop("bad.svg", "<svg>\n<path d='M 0 0'"), "0 vertices · 1 edge · 2 faces");
  assert.match(await visit.text("#message"), /^bad\.svg is not opened: \d+:\d+: /);
});

test("a link holds the scene, and its text stays text", async (context) => {
  const lines = ["<img src=x onerror=alert(1)>&scene=%41+: x² + y² = 1", "</script><b>: y = 0 # a & b"];
  const visit = await Visit.live(context, [], "#1,0,8");
  await visit.page.locator("#rows textarea").fill(lines.join("\n"));
  const counts = await visit.settledCounts();
  await visit.page.click("#share");
  const [url, place] = visit.page.url().split(/(?=#)/);
  const other = await Visit.open(context, url, place);
  assert.deepEqual(await other.page.locator("#rows textarea").evaluateAll((rows) => rows.map((row) => row.value)), lines);
  assert.equal(await other.settledCounts(), counts);
  assert.match(await other.cardAt(0, 1), /<img src=x/);
  assert.equal(await other.page.locator("img, b").count(), 0);
});

test("the command opens a drawing", { skip: !!SITE }, async (context) => {
  const file = new URL("../../target/browser/plate.svg", import.meta.url).pathname;
  writeFileSync(file, PLATE);
  const visit = await Visit.served(context, [file], "#50,25,120");
  visit.down = 1;
  assert.match(await visit.cardAt(25, 25), /^Face.*extentbounded/);
  assert.equal(areaOf(await visit.download("#save-dxf")), 2300);
});
