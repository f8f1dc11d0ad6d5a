// The two ways to the engine: the server of `sectrix view`, or WebAssembly in workers beside a static page.

/** @typedef {{ask(route: string, question: object): Promise<string>, cancel(): Promise<unknown>}} Engine */

/** @implements {Engine} */
class ServerEngine {
  /** @param {string} route @param {object} question */
  async ask(route, question) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(question) };
    const response = await fetch(`/${route}`, request).catch(() => {
      throw new Error("the server has stopped; the scene can still be saved");
    });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }

  cancel() {
    return this.ask("cancel", {}).catch(() => {});
  }
}

/** Layers have a worker of their own, so that a slow one holds up no picture. @implements {Engine} */
class WorkerEngine {
  #pictures = new Lane();
  #layers = new Lane();

  /** @param {string} route @param {object} question */
  ask(route, question) {
    // The layers of the last picture are of no use now.
    if (route === "draw") this.#layers.stop("cancelled");
    return (route.startsWith("layer/") ? this.#layers : this.#pictures).ask(route, question);
  }

  async cancel() {
    for (const lane of [this.#pictures, this.#layers]) lane.stop("cancelled");
  }
}

/** A worker that answers in order. It holds only what saves time, so to stop its work is to end it. */
class Lane {
  /** @type {?Worker} */
  #worker = null;
  /** @type {PromiseWithResolvers<string>[]} */
  #waiting = [];

  /** @param {string} route @param {object} question */
  ask(route, question) {
    /** @type {PromiseWithResolvers<string>} */
    const outcome = Promise.withResolvers();
    if (location.protocol === "file:") return Promise.reject(new Error("this page needs a web server; any will do"));
    (this.#worker ??= this.#start()).postMessage([route, JSON.stringify(question)]);
    this.#waiting.push(outcome);
    return outcome.promise;
  }

  /** @param {string} cause */
  stop(cause) {
    if (this.#waiting.length === 0) return;
    this.#worker?.terminate();
    this.#worker = null;
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(cause));
  }

  #start() {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onerror = () => this.stop("the engine could not be loaded");
    worker.onmessage = ({ data: { answer, refusal, crash } }) => {
      if (worker !== this.#worker) return;
      if (crash !== undefined) this.stop(crash);
      else if (refusal !== undefined) this.#waiting.shift()?.reject(new Error(refusal));
      else this.#waiting.shift()?.resolve(answer);
    };
    return worker;
  }
}
