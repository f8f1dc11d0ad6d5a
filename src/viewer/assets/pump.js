// Waiting for the engine: one picture at a time, and always the latest.

/** A picture that is out of date is given this long to arrive, in milliseconds, so that a drag shows its steps. */
const GRACE = 400;

/** @param {unknown} error */
function causeOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Shows the time and the Cancel button while some work takes long.
 * @template T
 * @param {Promise<T>} work @param {() => void} tick
 */
async function watched(work, tick = () => {}) {
  const start = performance.now();
  let isStatusShown = false;
  const watch = setInterval(() => {
    tick();
    setStatus(`Computing… ${Math.floor((performance.now() - start) / 1000)} s`, true);
    isStatusShown = true;
  }, GRACE);
  setBusy(work, true);
  try {
    return await work;
  } finally {
    clearInterval(watch);
    setBusy(work, false);
    if (isStatusShown && !byId("cancel").hidden) setStatus("");
  }
}

/** Runs one job at a time, and again if it was asked for in the meantime. */
class Pump {
  #isWanted = false;
  #isRunning = false;
  #isObsolete = false;
  /** A cancellation on its way, which must not hit the next job. @type {?Promise<unknown>} */
  #cancelling = null;

  /** @param {Engine} engine @param {() => Promise<void>} job @param {(cause: string) => void} failed */
  constructor(engine, job, failed) {
    this.engine = engine;
    this.job = job;
    this.failed = failed;
  }

  /** @param {boolean} isObsolete Whether the job that is running is of no use any more. */
  async ask(isObsolete) {
    this.#isWanted = true;
    this.#isObsolete ||= isObsolete;
    if (this.#isRunning) return;
    setBusy(this, (this.#isRunning = true));
    while (this.#isWanted) {
      this.#isWanted = this.#isObsolete = false;
      const cause = await watched(this.job(), () => this.#isObsolete && this.cancel()).then(() => null, causeOf);
      if (cause !== null && !this.#isObsolete) this.failed(cause);
      await this.#cancelling;
    }
    setBusy(this, (this.#isRunning = false));
  }

  cancel() {
    this.#cancelling = this.engine.cancel();
  }
}
