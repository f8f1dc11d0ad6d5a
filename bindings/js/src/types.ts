// What the calls take and give.

import type { Curve } from "./curve.js";
import type { Region } from "./region.js";
import type { Scene } from "./scene.js";
import type { Transform } from "./transform.js";

export type Point = [x: number, y: number];
export type Bounds = [x0: number, y0: number, x1: number, y1: number];

/** A number is exactly what it holds, so `0.1` is not one tenth, but `"0.1"` and `"1/10"` are. */
export type Exact = number | bigint | string;
/** Also an `ExactPoint`, a `Vertex` or a point of a result, each of which is taken exactly. */
export type PointLike = readonly Exact[] | { readonly x: Exact; readonly y: Exact };
export type Points = Iterable<PointLike>;
/** An open box: `[x0, y0, x1, y1]`, or two corners. */
export type Box = readonly Exact[] | readonly PointLike[];
/** Also `[a, b, c, d, e, f]`, or a `DOMMatrix`. */
export type Matrix = Transform | readonly Exact[] | Record<"a" | "b" | "c" | "d" | "e" | "f", Exact>;
/** A curve, or a line of a scene. */
export type CurveLike = Curve | string;
/** A text may hold any number of curves, or be an SVG picture. */
export type Curves = CurveLike | Scene | Iterable<CurveLike | Scene>;
export type RegionLike = Region | Scene | CurveLike;
/** The contents of a file. */
export type Contents = string | Uint8Array | ArrayBuffer;

/** A rational Bézier curve, with one positive weight a point. */
export interface Piece<P = Point> {
  points: P[];
  weights: number[];
  /** For a piece of a region: the operand that it comes from, and the curve of that operand. */
  source: { operand: number; curve: number } | null;
}
