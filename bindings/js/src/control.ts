import { Held, call, register, watch } from "./call.js";

/** How many decisions were taken in floats, with more precision, and by algebra; and where the time went. */
export interface Stats {
  filtered: number;
  refined: number;
  exact: number;
  resultants: number;
  phases: { name: string; seconds: number }[];
}

/**
 * A time limit, and a count of the work done.
 *
 * A call that is stopped changes nothing, but its working memory is not given back.
 *
 * @example new Control({ timeout: 500 }).run(() => plan.insert(text));
 */
export class Control extends Held {
  /** `timeout` is in milliseconds from now. */
  constructor({ timeout }: { timeout?: number } = {}) {
    super(call("Control.new", timeout === undefined ? null : timeout / 1000));
  }

  /** Watches the calls that `work` makes before it returns. Of nested controls, the innermost counts. */
  run<T>(work: () => T): T {
    return watch(this, work);
  }

  /** Stops later calls with `CancelledError`. */
  cancel(): void {
    call("Control.cancel", this);
  }

  /** What the calls under this control have done so far. */
  get stats(): Stats {
    return call("Control.stats", this);
  }
}

register("Control", Control);
