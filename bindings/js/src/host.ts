// What the WebAssembly module asks of JavaScript: classes for its answers, errors, and plain values for its arguments.

import * as errors from "./errors.js";

/** The index of a value in the module's memory; null once it is freed. */
export const handles = new WeakMap<object, number | null>();

/** By the names of their classes. */
export const makers = {
  objects: new Map<string, (handle: number) => object>(),
  parts: new Map<string, (owner: never, key: number | string) => object>(),
};

export function handleOf(value: object): number | undefined {
  const handle = handles.get(value);
  if (handle === null) throw new errors.InputError("this object has been freed");
  return handle;
}

export function wrap(name: string, handle: number): object | undefined {
  return makers.objects.get(name)?.(handle);
}

/** The key has 64 bits, so it is a string in the rare case that a number cannot hold it. */
export function part(name: string, owner: never, slot: number, version: number): object | undefined {
  const key = version < 2 ** 21 ? version * 2 ** 32 + slot : String((BigInt(version) << 32n) + BigInt(slot));
  return makers.parts.get(name)?.(owner, key);
}

export function point(x: number, y: number): [number, number] {
  return [x, y];
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[a-z])_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function invoke(work: () => void): void {
  work();
}

export function exception(name: string, message: string, line?: number, column?: number): Error {
  if (name === "TypeError") return new TypeError(message);
  return Object.assign(new errors[name as keyof typeof errors](message), line === undefined ? {} : { line, column });
}

/** A step toward numbers, strings and arrays. */
export function plain(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (typeof value === "object" && value !== null) {
    if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
    if ("x" in value && "y" in value) return "point" in value ? value.point : [value.x, value.y];
    if ("a" in value && "f" in value) return Array.from("abcdef", (name) => Reflect.get(value, name));
  }
  const kind = typeof value === "object" ? (value?.constructor?.name ?? "object") : typeof value;
  throw new TypeError(`Sectrix cannot take this ${kind}`);
}
