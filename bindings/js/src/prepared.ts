// Questions about one curve: its special points, and the order of points along it.

import { Held, call, register } from "./call.js";
import type { ExactPoint } from "./point.js";
import type { Bounds, Box, CurveLike, Point, PointLike, Points } from "./types.js";

/** A point where a curve is not one smooth branch. */
export interface SingularPoint {
  x: number;
  y: number;
  point: ExactPoint;
  kind: "node" | "cusp" | "tacnode" | "isolated" | "ordinary" | "other";
  /** The lowest order of a derivative that is not zero. */
  multiplicity: number;
  /** The real ones: the unit tangent of one half, and whether the other leaves the same way. */
  branches: { tangent: Point; isCusp: boolean }[];
}

/** Each list is sorted by x, and then by y. */
export interface Analysis {
  singular: SingularPoint[];
  /** The smooth points where the curve crosses its tangent. */
  flexes: ExactPoint[];
  /** The smooth points where x or y turns back. `outward` is `[0, 1]` at a highest point. */
  extremes: { x: number; y: number; point: ExactPoint; outward: Point }[];
}

/** A cycle or a chain of convex segments along one branch, with their ends; or an isolated point. */
export interface Component {
  isClosed: boolean;
  joints: Point[];
  bounds: Bounds;
}

export interface Reach {
  /** How far from the curve a point may be. The default is a twentieth of the size of the curve and the points. */
  reach?: number;
}

export interface Walk extends Reach {
  start: PointLike;
  /** It sets out in the sense closest to this. */
  toward: PointLike;
  stop?: PointLike;
}

/** A curve, or its part in a box, cut into convex segments once for many questions. */
export class PreparedCurve extends Held {
  constructor(curve: CurveLike, { box }: { box?: Box } = {}) {
    super(call("PreparedCurve.new", curve, box));
  }

  /** The cycles and chains, and then the isolated points. Each keeps to its branch through singular points. */
  get components(): Component[] {
    return call("PreparedCurve.components", this);
  }

  /** The tight box, which may reach to infinity; null if the curve has no point. */
  get bounds(): Bounds | null {
    return call("PreparedCurve.bounds", this);
  }

  analyze(): Analysis {
    return call("PreparedCurve.analyze", this);
  }

  /** The indices of the points on each component in order, and of those that are beyond the reach. */
  sort(points: Points, { reach }: Reach = {}): { components: number[][]; far: number[]; reach: number } {
    return call("PreparedCurve.sort", this, points, reach);
  }

  /** The indices of the points that a walk passes. It stays on its branch through nodes, cusps and tacnodes. */
  sortAlong(points: Points, walk: Walk): { order: number[]; arrived: boolean; far: number[]; reach: number } {
    return call("PreparedCurve.sort_along", this, points, walk.start, walk.toward, walk.stop, walk.reach);
  }

  /** Whether one component is nearest to both points. */
  connects(first: PointLike, second: PointLike, { reach }: Reach = {}): boolean {
    return call("PreparedCurve.connects", this, first, second, reach);
  }

  /** Whether the point is exactly on the curve. */
  contains(point: PointLike): boolean {
    return call("PreparedCurve.contains", this, point);
  }
}

register("PreparedCurve", PreparedCurve);

/** The singular points, the flexes and the extreme points of a curve. */
export function analyze(curve: CurveLike, options: { box?: Box } = {}): Analysis {
  const prepared = new PreparedCurve(curve, options);
  try {
    return prepared.analyze();
  } finally {
    prepared.free();
  }
}

/** Whether a point is inside some curves that close up exactly, by parity; null if it is on them. */
export function encloses(outline: Iterable<PreparedCurve | CurveLike>, point: PointLike): boolean | null {
  return call("encloses", Array.from(outline, (it) => (it instanceof PreparedCurve ? it : new PreparedCurve(it))), point);
}
