// Talking to the server: one picture at a time, and always the latest.

/** @typedef {{lines: string[], window: ?Box, picks: Point[], isYDown: boolean}} Question */

/** A picture that is out of date is given this long to arrive, in milliseconds, so that a drag shows its steps. */
const GRACE = 400;

/** @param {string} path @param {object} body */
async function post(path, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, request).catch(() => {
    throw new Error("the server has stopped; the scene can still be saved");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {unknown} error */
function causeOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** Runs one job at a time, and again if it was asked for in the meantime. */
class Pump {
  #isWanted = false;
  #isRunning = false;
  #isObsolete = false;
  /** A cancellation on its way, which must not hit the next job. @type {?Promise<unknown>} */
  #cancelling = null;

  /** @param {() => Promise<void>} job @param {(cause: string) => void} failed */
  constructor(job, failed) {
    this.job = job;
    this.failed = failed;
  }

  /** @param {boolean} isObsolete Whether the job that is running is of no use any more. */
  async ask(isObsolete) {
    this.#isWanted = true;
    this.#isObsolete ||= isObsolete;
    if (this.#isRunning) return;
    this.#isRunning = true;
    document.body.ariaBusy = "true";
    while (this.#isWanted) {
      this.#isWanted = this.#isObsolete = false;
      await this.#runOnce();
    }
    this.#isRunning = false;
    document.body.ariaBusy = "false";
  }

  cancel() {
    this.#cancelling = post("/cancel", {}).catch(() => {});
  }

  async #runOnce() {
    const start = performance.now();
    let isStatusShown = false;
    const watch = setInterval(() => {
      if (this.#isObsolete) this.cancel();
      setStatus(`Computing… ${Math.floor((performance.now() - start) / 1000)} s`, true);
      isStatusShown = true;
    }, GRACE);
    const cause = await this.job().then(() => null, causeOf);
    clearInterval(watch);
    if (isStatusShown) setStatus("");
    if (cause !== null && !this.#isObsolete) this.failed(cause);
    await this.#cancelling;
  }
}
