// A page of the viewer in a browser, worked in the coordinates of the plane.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { host, launchBrowser } from "./site.mjs";

/** @typedef {import("node:test").TestContext} Context */

const TARGET = fileURLToPath(new URL("../../target", import.meta.url));
const PROGRAM = process.env.SECTRIX ?? join(TARGET, "debug", "sectrix");
/** The folder of the static viewer, to test that in place of `sectrix view`. */
export const SITE = process.env.SECTRIX_SITE;
const OUTPUT = join(TARGET, "browser");
/** The picture is 1000 by 800 pixels in a window of this size. */
const VIEWPORT = { width: 1408, height: 800 };

mkdirSync(OUTPUT, { recursive: true });
const browser = await launchBrowser();

export const closeBrowser = () => browser.close();

/** @param {string[]} words @param {string} input */
export function sectrix(words, input = "") {
  return execFileSync(PROGRAM, words, { input, encoding: "utf8" });
}

/** @param {string[]} lines */
export const wordsOf = (lines) => lines.flatMap((line) => ["-e", line]);

export class Visit {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** @param {Context} context @param {string[]} lines @param {string} place `#x,y,width` */
  static saved(context, lines, place) {
    const file = join(OUTPUT, "saved.html");
    sectrix(["arrange", ...wordsOf(lines), "-o", file]);
    return Visit.open(context, pathToFileURL(file).href, place);
  }

  /** A page with an engine. @param {Context} context @param {string[]} lines @param {string} place `#x,y,width` */
  static async live(context, lines, place) {
    if (!SITE) return Visit.served(context, wordsOf(lines), place);
    return Visit.open(context, await host(context, SITE), `${place}&${new URLSearchParams({ scene: lines.join("\n") })}`);
  }

  /** @param {Context} context @param {string[]} words @param {string} place `#x,y,width` */
  static async served(context, words, place) {
    const server = spawn(PROGRAM, ["view", "--json", ...words], { stdio: ["ignore", "pipe", "inherit"] });
    context.after(() => server.kill());
    return Visit.open(context, JSON.parse(await once(server.stdout, "data")).url, place);
  }

  /** The test fails if the page throws, or asks anything of another address. */
  static async open(/** @type {Context} */ context, /** @type {string} */ url, /** @type {string} */ place) {
    const page = await browser.newPage({ viewport: VIEWPORT });
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    context.after(async () => {
      await page.close();
      assert.deepEqual(faults, []);
    });
    await page.goto(url + place);
    assert.deepEqual(faults, []);
    const visit = Object.assign(new Visit(page), { place });
    await visit.settledCounts();
    return visit;
  }

  place = "";
  /** Which way y points on the screen. */
  down = -1;

  /** @param {string} place */
  async goTo(place) {
    await this.settledCounts();
    await this.page.evaluate((hash) => (location.hash = hash), (this.place = place));
    await this.settledCounts();
  }

  /** @param {string} selector */
  async text(selector) {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    return (await this.page.textContent(selector)) ?? "";
  }

  async settledCounts() {
    await this.text("#counts");
    await this.page.waitForFunction(() => document.body.ariaBusy !== "true");
    return this.text("#counts");
  }

  /** Where a point is on the screen, as seen from the last place that was named. @param {number[]} point */
  async #moveTo([x, y], steps = 1) {
    const box = await this.page.locator("#overlay").boundingBox();
    assert.ok(box);
    const [cx, cy, width] = this.place.slice(1).split(/[,&]/).map(Number);
    const scale = box.width / width;
    await this.page.mouse.move(box.x + box.width / 2 + (x - cx) * scale, box.height / 2 + this.down * (y - cy) * scale, { steps });
  }

  /** @param {number[]} point */
  async cardAt(...point) {
    await this.#moveTo(point);
    return this.text("#card");
  }

  /** @param {number[]} point */
  async click(...point) {
    await this.drag(point, point);
  }

  /** @param {number[]} from @param {number[]} to */
  async drag(from, to) {
    await this.#moveTo(from);
    await this.page.mouse.down();
    await this.#moveTo(to, 4);
    await this.page.mouse.up();
  }

  /** @param {() => Promise<unknown>} action */
  async changesPicture(action) {
    const canvas = await this.page.$("#picture");
    const before = await canvas?.evaluate((canvas) => canvas.toDataURL());
    await action();
    await this.page.waitForFunction(([canvas, before]) => canvas.toDataURL() !== before, [canvas, before], { polling: 50 });
  }

  /** Drops a file on the picture. @param {string} name @param {string} text */
  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [name, text]);
    await this.page.dispatchEvent("#overlay", "drop", { dataTransfer });
    return this.settledCounts();
  }

  /** Clicks a button, and waits for the engine. @param {string} selector */
  async press(selector) {
    await this.page.click(selector);
    return this.settledCounts();
  }

  /** Clicks a button, and gives the path of the file that it saves. @param {string} selector */
  async download(selector) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(selector)]);
    const file = join(OUTPUT, download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  /** @param {string} name */
  screenshot(name) {
    return this.page.screenshot({ path: join(OUTPUT, `${name}.png`) });
  }
}
