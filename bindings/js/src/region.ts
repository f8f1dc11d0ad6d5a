// Areas of the plane: Booleans, offsets and strokes.

import { Held, call, register } from "./call.js";
import type { Curve } from "./curve.js";
import { type Page, type Reading, type Repair, Scene } from "./scene.js";
import type { Bounds, Box, Contents, CurveLike, Curves, Matrix, Piece, Point, PointLike, Points, RegionLike } from "./types.js";

export type FillRule = "nonzero" | "evenodd";

/** How a region is rounded. Whatever is asked, no contour crosses itself or another. */
export interface Rounding {
  /** How far a piece may stray where it cannot hold the true curve. The default is 1e-6 of the region's size. */
  tolerance?: number;
  /** Puts every point, control points too, on a multiple of this. */
  grid?: number;
  /** Gives outer contours the other direction. */
  clockwise?: boolean;
  /** The most general kind of piece that may come out. */
  pieces?: "any" | "arcs-and-cubics" | "cubics" | "quadratics" | "lines";
}

/** A connected part of a region: a closed contour, and those of its holes. */
export interface Shape {
  outer: Piece[];
  holes: Piece[][];
  area: number;
}

/** These mean what they do in SVG, but the default is `round`. */
export interface Offsetting {
  join?: "round" | "miter" | "bevel";
  miterLimit?: number;
  tolerance?: number;
}

export interface Stroking extends Offsetting {
  cap?: "round" | "butt" | "square";
  dashes?: readonly number[];
  dashOffset?: number;
  /** Stretches the pen and its dashes, and not the curves: `[a, b, c, d, e, f]`. */
  penTransform?: readonly number[];
  box?: Box;
}

const settings = ({ tolerance, grid, clockwise, pieces }: Rounding) => [tolerance, grid, clockwise, pieces];

/** An exact area of the plane, which never changes. Nothing is rounded until contours or a file are asked for. */
export class Region extends Held {
  /** From the text of a scene or an SVG picture, a `Scene`, or a path that is filled by `rule`; empty with no source. */
  constructor(source?: RegionLike, { rule }: { rule?: FillRule } = {}) {
    super(call("Region.new", source, rule));
  }

  /** What the `d` of an SVG path fills. As there, y points down. */
  static fromPathData(data: string, rule: FillRule = "nonzero"): Region {
    return new Region(`path ${data.replace(/\s/g, " ")}`, { rule }).onPage(call("Page.new", true));
  }

  /** The union of some polygons, each a ring and its holes, as in the coordinates of GeoJSON's `MultiPolygon`. */
  static fromPolygons(polygons: Iterable<Iterable<Points>>): Region {
    return call("Region.polygons", polygons);
  }

  /** What a scene, an SVG or a DXF file fills or encloses. The tolerance is for strokes. */
  static read(contents: Contents, options: Reading & { tolerance?: number } = {}): Region {
    const scene = new Scene(contents, options);
    try {
      return call("Region.new", scene, null, options.tolerance);
    } finally {
      scene.free();
    }
  }

  /** What some line work encloses, as the lines of a DXF file do. */
  static enclosed(curves: Curves): Region {
    return call("Region.enclosed", curves);
  }

  /** From what `save` wrote. */
  static restore(saved: string): Region {
    return call("Region.restore", saved);
  }

  /** What is in any of them. To unite many, one call is much faster than many. */
  union(...others: RegionLike[]): Region {
    return call("boolean", "union", [this, ...others]);
  }

  /** What is in all of them. */
  intersection(...others: RegionLike[]): Region {
    return call("boolean", "intersection", [this, ...others]);
  }

  /** What is in this one and in no other. */
  difference(...others: RegionLike[]): Region {
    return call("boolean", "difference", [this, ...others]);
  }

  /** What is in an odd number of them. */
  xor(...others: RegionLike[]): Region {
    return call("boolean", "xor", [this, ...others]);
  }

  /** The region grown by a distance, or shrunk if that is negative. Lines and circular arcs stay such. */
  offset(distance: number, { join, miterLimit, tolerance }: Offsetting = {}): Region {
    return call("Region.offset", this, distance, join, miterLimit, tolerance);
  }

  /** Exactly its image. */
  transformed(matrix: Matrix): Region {
    return call("Region.transformed", this, matrix);
  }

  /** The same coordinates, to be written on another page. */
  onPage(page: Page): Region {
    return call("Region.on_page", this, page);
  }

  /** The stretches of a path that are in the region or on its border, in the order of the path. */
  clip(path: CurveLike): Piece[][] {
    return call("Region.clip", this, path);
  }

  /** Whether a point is inside, exactly. */
  contains(point: PointLike): boolean {
    return call("Region.contains", this, point);
  }

  /** An overlap counts once. */
  get area(): number {
    return call("Region.area", this);
  }

  /** The tight box; null if the region is empty. */
  get bounds(): Bounds | null {
    return call("Region.bounds", this);
  }

  get isEmpty(): boolean {
    return this.bounds === null;
  }

  /** Exactly its border, with the region on the left; null if it is empty. */
  get boundary(): Curve | null {
    return call("Region.boundary", this);
  }

  /** The frame of the first drawing that it was made from. */
  get page(): Page {
    return call("Region.page", this);
  }

  /** What repair changed in the drawings that it was made from. */
  get repairs(): Repair[] {
    return call("Region.repairs", this);
  }

  /** What was skipped or assumed in the drawings that it was made from. */
  get warnings(): string[] {
    return call("Region.warnings", this);
  }

  /** The closed contours, with the region on their left, taking the y axis to point up. */
  contours(rounding: Rounding = {}): Piece[][] {
    return call("Region.contours", this, settings(rounding));
  }

  /** The contours, as parts with their holes. */
  shapes(rounding: Rounding = {}): Shape[] {
    return call("Region.shapes", this, settings(rounding));
  }

  /** The coordinates of a GeoJSON `MultiPolygon` within the tolerance. */
  toPolygons(rounding: Rounding = {}): Point[][][] {
    return call("Region.to_polygons", this, settings(rounding));
  }

  /** For an SVG path or a `Path2D`. It fills the same by either rule. */
  toPathData(rounding: Rounding = {}): string {
    return call("Region.to_path_data", this, settings(rounding));
  }

  /** An SVG file, at the size and the place of its source. */
  toSvg(rounding: Rounding = {}): string {
    return call("Region.to_svg", this, settings(rounding));
  }

  /** A DXF file, in which circles and arcs stay circles and arcs. */
  toDxf(rounding: Rounding = {}): string {
    return call("Region.to_dxf", this, settings(rounding));
  }

  /** What `sectrix boolean --json` prints. `JSON.stringify` gives a key for the argument, which is ignored. */
  toJSON(rounding: Rounding | string = {}): Record<string, unknown> {
    return JSON.parse(call("Region.to_json", this, settings(typeof rounding === "string" ? {} : rounding)));
  }

  /** A scene that reads back as exactly this region. */
  toText(): string {
    return call("Region.to_text", this);
  }

  /** The exact region and its page as a string, to store or to send to a worker. */
  save(): string {
    return call("Region.save", this);
  }
}

register("Region", Region);

/** What is in any of the regions, in one computation. */
export function union(regions: Iterable<RegionLike>): Region {
  return call("boolean", "union", regions);
}

/** What a pen paints along some curves. */
export function stroke(curves: Curves, width: number, options: Stroking = {}): Region {
  const { cap, join, miterLimit, dashes, dashOffset, penTransform, box, tolerance } = options;
  return call("stroke", curves, width, cap, join, miterLimit, dashes, dashOffset, penTransform, box, tolerance);
}
