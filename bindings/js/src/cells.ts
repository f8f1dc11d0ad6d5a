import { call } from "./call.js";
import type { Bounds, Box, Curves, Point } from "./types.js";

/** A leaf of the quadtree. */
export interface Cell {
  bounds: Bounds;
  /**
   * An `empty` cell has no curve, and a `regular` one only the arcs of its links. In a `star`, each point that is in no
   * link is joined to the one vertex, at `centre`. Of an `open` cell nothing is proven.
   */
  kind: "empty" | "regular" | "star" | "open";
  /** Where curves cross its border. */
  points: Point[];
  /** The pairs of `points` that an arc joins. */
  links: [number, number][];
  centre: Point | null;
}

/** Cells that tile the box, or else one around the features. With `epsilon`, subdivision alone stops at that size. */
export function cells(curves: Curves, { box, epsilon }: { box?: Box; epsilon?: number } = {}): Cell[] {
  return call("cells", curves, box, epsilon);
}
