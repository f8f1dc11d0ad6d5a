// Drives the viewer in headless Chromium. `run` in this folder installs what it needs and starts it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { Visit, closeBrowser, sectrix, wordsOf } from "./visit.mjs";

const SAMPLER = readFileSync(new URL("../../data/gallery/sampler.curves", import.meta.url), "utf8").trimEnd().split("\n");
const LAYERS = ["cells", "boxes", "singular", "flexes", "splines"];
const DISC = "disc: x^2 + y^2 = 1";

after(closeBrowser);

test("a saved page names faces, edges and vertices as the JSON does", async (context) => {
  const lines = [DISC, "<b>bar</b>: segment (-2, 0) (2, 0)"];
  const visit = await Visit.saved(context, lines, "#0,0,6");
  const { vertices } = JSON.parse(sectrix(["arrange", "--json", ...wordsOf(lines)]));
  const [{ face }, { edge }] = JSON.parse(sectrix(["locate", "--json", "--points", "-", ...wordsOf(lines)], "0 0.5\n0.6 0.8")).locations;
  assert.equal(await visit.text("#counts"), "4 vertices · 5 edges · 3 faces");
  assert.match(await visit.cardAt(0, 0.5), new RegExp(`^Face ${face}.*bounded.*1\\.57.*disc.*<b>bar</b>`));
  assert.match(await visit.cardAt(0.6, 0.8), new RegExp(`^Edge ${edge}.*disc`));
  assert.match(await visit.cardAt(1, 0), new RegExp(`^Vertex ${vertices.findIndex(({ x }) => x === 1)}x1y0degree4`));

  await visit.page.locator("#rows input").nth(1).uncheck();
  assert.match(await visit.cardAt(0, 0), /^2 faces/);
  assert.match(await visit.cardAt(1, 0), /^Edge/);
});

test("it pans, zooms about the pointer, and comes home", async (context) => {
  const visit = await Visit.saved(context, [DISC], "#0,0,6");
  const { page } = visit;
  await visit.drag([1.5, 1], [0.5, 1]);
  assert.match(await visit.cardAt(-1.5, 0), /^Face.*extentbounded/);
  await page.mouse.wheel(0, -400);
  await page.waitForFunction(() => location.hash.endsWith(",1.5"));
  assert.match(await visit.text("#position"), /^-0\.(5|50\d|49\d), /);
  for (let step = 0; step < 12; step++) await page.keyboard.press("+");
  assert.match(await visit.text("#message"), /sectrix view/);
  await page.click("#home");
  assert.match(await visit.cardAt(0, 0), /^Face.*3\.14/);
});

for (const kind of /** @type {const} */ (["saved", "live"])) {
  test(`every layer and both themes change a ${kind} page`, async (context) => {
    const visit = await Visit[kind](context, SAMPLER, "#0,0,5.4");
    await visit.screenshot(`${kind}-light`);
    for (const name of [...LAYERS, "faces", "vertices"]) {
      await visit.changesPicture(() => visit.page.click(`#layers [name=${name}]`));
      await visit.screenshot(`${kind}-${name}`);
      await visit.changesPicture(() => visit.page.click(`#layers [name=${name}]`));
    }
    await visit.changesPicture(() => visit.page.click("#theme"));
    await visit.changesPicture(() => visit.page.click("#layers [name=singular]"));
    assert.match(await visit.cardAt(0, 0), /multiplicity 4, 4 real branches/);
    await visit.screenshot(`${kind}-dark`);
  });
}

test("lines are typed, mended, switched off, deleted, brought back and saved", async (context) => {
  const visit = await Visit.live(context, [], "#0,0,6");
  const { page } = visit;
  await page.locator("#rows textarea").focus();
  await page.keyboard.type(`${DISC}\ny = * x`);
  assert.equal(await visit.settledCounts(), "1 vertex · 1 edge · 2 faces");
  assert.equal(await visit.text("#rows li:nth-child(2) mark"), "*");
  await visit.screenshot("error");
  await page.locator("#rows textarea").nth(1).fill("y = x\nx = 0");
  assert.equal(await visit.settledCounts(), "5 vertices · 12 edges · 8 faces");
  await page.locator("#rows input").nth(2).uncheck();
  assert.equal(await visit.settledCounts(), "2 vertices · 5 edges · 4 faces");
  await page.locator("#rows button").first().click();
  assert.equal(await visit.settledCounts(), "0 vertices · 1 edge · 2 faces");
  await page.keyboard.press("Control+z");
  assert.equal(await visit.settledCounts(), "2 vertices · 5 edges · 4 faces");
  assert.equal(readFileSync(await visit.download("#save-scene"), "utf8"), `${DISC}\ny = x\n# x = 0\n`);
});

test("dragging a control point rewrites its digits alone", async (context) => {
  const lines = ["y = 1", "arch (0, 1): bezier (-2, 0) (0, 1) (2, 1/3)  # (0, 1)", "path M 0 -1 h 1 v -1 z"];
  const visit = await Visit.live(context, lines, "#0,0,10");
  const line = (/** @type {number} */ k) => visit.page.locator("#rows textarea").nth(k).inputValue();
  await visit.drag([0, 1], [0.5, 3]);
  await visit.drag([0, -1], [-1, -1.5]);
  assert.equal(await visit.settledCounts(), "7 vertices · 9 edges · 4 faces");
  assert.equal(await line(1), "arch (0, 1): bezier (-2, 0) (0.5, 3) (2, 1/3)  # (0, 1)");
  assert.equal(await line(2), "polyline (-1, -1.5) (1, -1) (1, -2) (-1, -1.5)");
});

test("a circle from SVG has one vertex until a point of it is dragged", async (context) => {
  const visit = await Visit.live(context, [], "#0,0,10");
  assert.equal(await visit.drop("circle.svg", "<svg><circle r='2'/></svg>"), "1 vertex · 1 edge · 2 faces");
  await visit.goTo("#0,0,10");
  await visit.page.locator("#rows textarea").focus();
  await visit.drag([2, 2], [3, 3]);
  assert.equal(await visit.settledCounts(), "4 vertices · 4 edges · 2 faces");
});

test("a saved page says which layers it has left out", async (context) => {
  const visit = await Visit.saved(context, ["x^18 + y^18 = 1"], "#0,0,4");
  assert.match(await visit.text("#layers label:has([name=flexes])"), /left out.*degree above 16/);
  await visit.screenshot("omitted");
});

test("picked faces outlast an edit and a zoom, and are saved as SVG and DXF", async (context) => {
  const visit = await Visit.live(context, ["polygon (0, 0) (2, 0) (2, 2) (0, 2)", "x = 1", "y = 1"], "#0,0,10");
  for (const [x, y] of [[0.5, 0.5], [1.5, 0.5], [1.5, 1.5], [1.6, 1.6], [0.5, 1.5], [-2, -2]]) await visit.click(x, y);
  assert.match(await visit.text("#message"), /unbounded/);
  await visit.page.locator("#rows textarea").nth(1).fill("x = 1.25");
  await visit.goTo("#0.3,0.3,0.01");
  assert.equal(await visit.text("#picked"), "3 faces picked");
  for (const format of ["svg", "dxf"]) {
    assert.equal(JSON.parse(sectrix(["boolean", "union", "--json", await visit.download(`#save-${format}`)])).area, 3.25);
  }
  await visit.page.click("#clear");
  assert.match(await visit.text("#picked"), /^What the shapes fill/);
});

test("zooming in opens a gap of 1e-12", async (context) => {
  const visit = await Visit.live(context, ["x^2 + y^2 = 2", "segment (0, 2 + 1e-12) (2 + 1e-12, 0)"], "#1,1,4");
  assert.match(await visit.cardAt(1, 1), /^Edge/);
  for (let step = 0; step < 40; step++) await visit.page.keyboard.press("+");
  await visit.goTo("#1,1,4e-12");
  assert.match(await visit.cardAt(1 - 2e-13, 1 - 2e-13), /extentbounded/);
  assert.match(await visit.cardAt(1, 1), /^Edge.*x\^2/);
  assert.match(await visit.cardAt(1 + 5e-13, 1 + 5e-13), /^Edge.*segment/);
  assert.match(await visit.cardAt(1 + 2e-13, 1 + 2e-13), /unbounded/);
  await visit.screenshot("gap");
});

test("a slow curve is cancelled by the button, or by the next edit", async (context) => {
  const slow = "((x + 2y + 1)^60 - (3x - y)^59 + x y - 7)^2 = (x - y + 1/3)^119 / 10^90";
  const visit = await Visit.live(context, [DISC, "y = 5"], "#0,0,6");
  const field = visit.page.locator("#rows textarea").nth(1);
  await field.fill(slow);
  await visit.page.click("#cancel");
  await visit.page.waitForSelector("#rows li.off");
  assert.equal(await visit.settledCounts(), "1 vertex · 1 edge · 2 faces");
  await field.fill(`${slow} + 1`);
  await visit.page.waitForSelector("#cancel");
  await field.fill("y = 0");
  assert.equal(await visit.settledCounts(), "2 vertices · 5 edges · 4 faces");
});

test("the picture of the manual", async (context) => {
  const visit = await Visit.live(context, SAMPLER, "#0,0,5.6");
  for (const name of ["singular", "flexes"]) await visit.changesPicture(() => visit.page.click(`#layers [name=${name}]`));
  await visit.click(-0.5, -0.6);
  await visit.click(-1, -1);
  assert.match(await visit.cardAt(1.2, -1.3), /^Face/);
  await visit.screenshot("manual");
});
