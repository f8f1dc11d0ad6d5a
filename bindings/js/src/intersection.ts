import { call } from "./call.js";
import type { ExactPoint } from "./point.js";
import type { Box, CurveLike, Curves } from "./types.js";

/** A common point of two curves. */
export interface Intersection {
  x: number;
  y: number;
  point: ExactPoint;
  /** Their places in the input. */
  curves: [number, number];
  /** Null at a corner, and where two parts of one supporting curve meet. */
  multiplicity: number | null;
  crosses: boolean;
  /** Those of each curve at the point; an implicit curve has none. */
  parameters: [number[], number[]];
}

/** Two curves that run together, and the shared ranges of each one's parameter. */
export interface Overlap {
  curves: [number, number];
  ranges: [[number, number][], [number, number][]];
}

export interface Intersections {
  /** Each point once for each pair of curves through it, but for those in an overlap of that pair. */
  points: Intersection[];
  overlaps: Overlap[];
}

/** Intersects two curves, or every pair of many, in the whole plane or inside a box. */
export function intersect(first: Curves, second: Curves, options?: { box?: Box }): Intersections;
export function intersect(curves: Curves, options?: { box?: Box }): Intersections;
export function intersect(...values: unknown[]): Intersections {
  const last = values.at(-1);
  const hasOptions = typeof last === "object" && last !== null && Object.getPrototypeOf(last) === Object.prototype;
  const { box } = hasOptions ? (values.pop() as { box?: Box }) : {};
  return call("intersect", values, box);
}

/** Where a curve meets itself. The joints of a path do not count. */
export function selfIntersections(curve: CurveLike, { box }: { box?: Box } = {}): Intersections {
  return call("self_intersections", curve, box);
}

/** Whether two curves have a point in common. It stops at the first one. */
export function intersects(first: CurveLike, second: CurveLike): boolean {
  return call("intersects", first, second);
}
