import { Held, call, register } from "./call.js";
import type { Contents, Point, PointLike } from "./types.js";

/** A point with rational or algebraic coordinates. It goes back into any call exactly. */
export class ExactPoint extends Held {
  /** From a point, or from what `toString` wrote. */
  constructor(point: PointLike | string) {
    super(call("ExactPoint.new", point));
  }

  /** The point in floats, to within 1e-13 of its larger coordinate. */
  get position(): Point {
    return call("ExactPoint.position", this);
  }

  get x(): number {
    return this.position[0];
  }

  get y(): number {
    return this.position[1];
  }

  /** The coordinates in decimal, each correctly rounded to so many significant digits. */
  digits(count: number): [string, string] {
    return call("ExactPoint.digits", this, count);
  }

  /** The coordinates as `p` or `p/q`, if both are rational. */
  toRationals(): [string, string] | null {
    return call("ExactPoint.to_rationals", this);
  }

  equals(other: PointLike): boolean {
    return call("ExactPoint.equals", this, other);
  }

  override toString(): string {
    return call("ExactPoint.text", this);
  }

  toJSON(): Point {
    return this.position;
  }
}

register("ExactPoint", ExactPoint);

/** Reads a text with one point a line, or CSV with or without a header. */
export function readPoints(contents: Contents): ExactPoint[] {
  return call("read_points", contents);
}
