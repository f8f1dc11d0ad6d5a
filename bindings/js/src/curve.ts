import { Held, call, register } from "./call.js";
import type { ExactPoint } from "./point.js";
import type { SingularPoint } from "./prepared.js";
import type { Box, CurveLike, Exact, Matrix, Piece, Point, PointLike, Points } from "./types.js";

type Rows = Iterable<Iterable<Exact>>;

/** The term of a polynomial with xⁱyʲ. */
export interface Term {
  i: number;
  j: number;
  coefficient: string;
}

/** The exact data of one piece of a path. */
export interface ControlPolygon {
  points: ExactPoint[];
  weights: string[];
  startsContour: boolean;
}

/** A set of points in the plane. It never changes. */
export class Curve extends Held {
  /** From a line of a scene, such as `x^2 + y^2 = 1` or `path M 0 0 Q 1 2 2 0`. */
  constructor(line: CurveLike) {
    super(call("Curve.new", line));
  }

  static point(point: PointLike): Curve {
    return call("Curve.point", point);
  }

  static segment(start: PointLike, end: PointLike): Curve {
    return call("Curve.polyline", [start, end]);
  }

  /** The segments from each point to the next. */
  static polyline(points: Points): Curve {
    return call("Curve.polyline", points);
  }

  /** The segments from each point to the next, and back to the first. */
  static polygon(points: Points): Curve {
    return call("Curve.polygon", points);
  }

  /** A Bézier curve of degree at most 64, which is rational if it has one positive weight a point. */
  static bezier(points: Points, weights?: Iterable<Exact>): Curve {
    return call("Curve.bezier", points, weights);
  }

  /** A B-spline, with `degree + 1` more knots than points. They need not be clamped. */
  static nurbs(degree: number, knots: Iterable<Exact>, points: Points, weights?: Iterable<Exact>): Curve {
    return call("Curve.nurbs", degree, knots, points, weights);
  }

  /** A path from SVG's letters `M`, `L`, `Q`, `C` and `Z`, and all their points in a row, as floats. */
  static path(verbs: string, points: Points): Curve {
    return call("Curve.path", verbs, points);
  }

  /** Exactly a circle, as a closed path. */
  static circle(centre: PointLike, radius: Exact): Curve {
    return call("Curve.circle", centre, radius);
  }

  /** The arc of a circle through three points. */
  static arc(start: PointLike, through: PointLike, end: PointLike): Curve {
    return call("Curve.arc", start, through, end);
  }

  /** The zeros of the sum of `coefficients[i][j] * x ** i * y ** j`. */
  static implicit(coefficients: Rows): Curve {
    return call("Curve.implicit", coefficients);
  }

  /** The zeros of a Bernstein form in a closed box. Entry i of row j is the coefficient of Bᵢ(x)·Bⱼ(y). */
  static bernsteinBox(corners: Points, rows: Rows): Curve {
    return call("Curve.bernstein_box", corners, rows);
  }

  /** The zeros of a Bernstein form in a closed triangle. Entry j of row k is that of uⁱvʲwᵏ, for i = n − j − k. */
  static bernsteinTriangle(corners: Points, rows: Rows): Curve {
    return call("Curve.bernstein_triangle", corners, rows);
  }

  get name(): string | null {
    return call("Curve.name", this);
  }

  get kind(): "implicit" | "path" | "trimmed" | "patch" {
    return call("Curve.kind", this);
  }

  /** That of its equation, or the highest among its pieces. */
  get degree(): number {
    return call("Curve.degree", this);
  }

  /** The polynomial of an equation, an edge or a patch, scaled to whole coefficients. */
  terms(): Term[] | null {
    return call("Curve.terms", this);
  }

  /** The rows of a patch. */
  bernsteinCoefficients(): string[][] | null {
    return call("Curve.bernstein_coefficients", this);
  }

  /** The corners of a patch, in their order around it. */
  patchCorners(): ExactPoint[] | null {
    return call("Curve.patch_corners", this);
  }

  /** The exact pieces of a path; for a trimmed curve, those that it is cut from. */
  controlPoints(): ControlPolygon[] {
    return call("Curve.control_points", this);
  }

  /** The pieces of a path in floats; none for other kinds. */
  pieces(): Piece[] {
    return call("Curve.pieces", this);
  }

  /** The same curve under a name. */
  named(name: string): Curve {
    return call("Curve.named", this, name);
  }

  /** Exactly its image. */
  transformed(matrix: Matrix): Curve {
    return call("Curve.transformed", this, matrix);
  }

  /** The part of an implicit curve that leaves `start` in the sense closest to `toward`, and stops at `end`. */
  edge(start: PointLike, toward: PointLike, end: PointLike): Curve {
    return call("Curve.edge", this, start, toward, end);
  }

  /** Its exact parts between some points of it. */
  split(points: Points): Curve[] {
    return call("Curve.split", this, points);
  }

  /** Those of `analyze`, without the cost of the flexes. */
  singularPoints({ box }: { box?: Box } = {}): SingularPoint[] {
    return call("Curve.singular_points", this, box);
  }

  /** The smooth points whose tangents pass through the eye. */
  silhouette(eye: PointLike, { box }: { box?: Box } = {}): ExactPoint[] {
    return call("Curve.silhouette", this, eye, box);
  }

  /** The smooth points whose tangents have this direction. */
  pointsWithTangent(direction: PointLike, { box }: { box?: Box } = {}): ExactPoint[] {
    return call("Curve.points_with_tangent", this, direction, box);
  }

  /** The first polar of an equation; null if that is a constant. */
  polar(pole: PointLike): Curve | null {
    return call("Curve.polar", this, pole);
  }

  /** The polar with respect to a point at infinity. */
  polarToward(direction: PointLike): Curve | null {
    return call("Curve.polar_toward", this, direction);
  }

  /** The Hessian of an equation, which passes through its singular points and flexes; null if that is a constant. */
  hessian(): Curve | null {
    return call("Curve.hessian", this);
  }

  /** Whether the two are written alike. */
  equals(other: Curve): boolean {
    return call("Curve.equals", this, other);
  }

  /** A line of a scene that reads back equal. */
  override toString(): string {
    return call("Curve.text", this);
  }

  toJSON(): string {
    return this.toString();
  }
}

register("Curve", Curve);

/** The point of a piece at a parameter from 0 to 1. */
export function pointAt({ points, weights }: Piece, t: number): Point {
  return call("Piece.at", points, weights, t);
}
