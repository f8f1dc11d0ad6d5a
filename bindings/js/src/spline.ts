import { Held, call, register } from "./call.js";
import type { Box, Curves, Piece } from "./types.js";

/** Conics in a row along one branch. A point has two coordinates, or three in space. */
export interface Spline {
  /** The place of its curve in the input. */
  curve: number;
  closed: boolean;
  pieces: Piece<number[]>[];
  /** The same as one clamped rational B-spline of degree 2. */
  bspline: { knots: number[]; points: number[][]; weights: number[] };
}

/** Splines that are proven to be within a tolerance of some curves, and to have their topology. */
export class Approximation extends Held {
  get splines(): Spline[] {
    return call("Approximation.splines", this);
  }

  /** The isolated points. */
  get points(): number[][] {
    return call("Approximation.points", this);
  }

  /** The lowest and the highest corner of the box: the given one, or one that holds all the topology. */
  get box(): [number[], number[]] {
    return call("Approximation.box", this);
  }

  /** Where branches are too close for floats to be proven apart. It is empty for all but extreme input. */
  get unresolved(): number[][] {
    return call("Approximation.unresolved", this);
  }

  toSvg(): string {
    return call("Approximation.to_svg", this);
  }

  toDxf(): string {
    return call("Approximation.to_dxf", this);
  }

  /** What `sectrix approximate --json` prints. */
  toJSON(): Record<string, unknown> {
    return JSON.parse(call("Approximation.to_json", this));
  }
}

register("Approximation", Approximation);

/** Fits conic splines to some curves. Two equations in x, y and z are a space curve, whose box is in its text. */
export function approximate(curves: Curves, tolerance: number, { box }: { box?: Box } = {}): Approximation {
  return call("approximate", curves, tolerance, box);
}
