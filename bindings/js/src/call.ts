// Calls of the library, and the objects that hold its values.

import { handleOf, handles, makers } from "./host.js";
import { native } from "./load.js";

const collected = new FinalizationRegistry<number>((handle) => native.release(handle));

let watching: Held | undefined;

/** @internal */
export function call<T>(name: string, ...values: unknown[]): T {
  return native.call(name, values, watching && handleOf(watching));
}

/** @internal */
export function watch<T>(control: Held, work: () => T): T {
  const outer = watching;
  watching = control;
  try {
    return work();
  } finally {
    watching = outer;
  }
}

/** Holds a value in WebAssembly's memory, until the object is collected or freed. */
export abstract class Held {
  /** Takes over the value of an object that a call has just made. */
  protected constructor(made: Held) {
    const handle = handleOf(made) ?? -1;
    collected.unregister(made);
    hold(this, handle);
  }

  /** Frees the memory now. The collector does that only between tasks, which is too late for a long loop. */
  free(): void {
    const handle = handles.get(this);
    if (typeof handle !== "number") return;
    collected.unregister(this);
    handles.set(this, null);
    native.release(handle);
  }
}

// For `using`, where the runtime has it.
if (Symbol.dispose) Object.assign(Held.prototype, { [Symbol.dispose]: Held.prototype.free });

function hold(object: object, handle: number): object {
  handles.set(object, handle);
  collected.register(object, handle, object);
  return object;
}

/** Lets the module make objects of a class, which must have no fields. @internal */
export function register(name: string, { prototype }: { prototype: Held }): void {
  makers.objects.set(name, (handle) => hold(Object.create(prototype), handle));
}
