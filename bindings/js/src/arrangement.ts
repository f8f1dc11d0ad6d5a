import { Held, call, register } from "./call.js";
import type { Curve } from "./curve.js";
import { CurveId, type Edge, Face, type Vertex } from "./parts.js";
import type { Region } from "./region.js";
import type { Page, Repair } from "./scene.js";
import type { Bounds, Box, CurveLike, Curves, PointLike, Points } from "./types.js";

/** A face was cut, and its other parts were `made`; or it took in the `destroyed` ones. */
export interface FaceChange {
  face: Face;
  made: Face[];
  destroyed: Face[];
}

/** The nearest point on any curve. */
export interface Nearest {
  x: number;
  y: number;
  distance: number;
  curve: CurveId;
  /** Null where an edge leaves the box. */
  location: Vertex | Edge | null;
}

/** The vertices, edges and faces into which curves cut the plane, or a box. A call that fails leaves it as it was. */
export class Arrangement extends Held {
  constructor(curves: Curves = [], { box }: { box?: Box } = {}) {
    super(call("Arrangement.new", curves, box));
  }

  /** From what `save` wrote. */
  static restore(saved: string): Arrangement {
    return call("Arrangement.restore", saved);
  }

  /** Adds a curve. The work depends on what it meets, not on the size of the arrangement. */
  insert(curve: CurveLike): CurveId {
    return call("Arrangement.insert", this, curve);
  }

  /** Adds many curves, which is much faster than one by one. */
  insertAll(curves: Curves): CurveId[] {
    return call("Arrangement.insert_all", this, curves);
  }

  /** Takes a curve out, with the vertices that only it caused, and returns it. */
  remove(curve: CurveId): Curve {
    return call("Arrangement.remove", this, CurveId.keyIn(this, curve));
  }

  /** What the last insertion or removal did to the faces, for a caller that keeps data on them. */
  get changes(): FaceChange[] {
    return call("Arrangement.changes", this);
  }

  get curves(): Map<CurveId, Curve> {
    return new Map(call<[CurveId, Curve][]>("Arrangement.curves", this));
  }

  /** A new array, in the order of `toJSON`. */
  get vertices(): Vertex[] {
    return call("Arrangement.vertices", this);
  }

  /** A new array, in the order of `toJSON`. */
  get edges(): Edge[] {
    return call("Arrangement.edges", this);
  }

  /** A new array, in the order of `toJSON`. */
  get faces(): Face[] {
    return call("Arrangement.faces", this);
  }

  /** The box in floats, if there is one. */
  get box(): Bounds | null {
    return call("Arrangement.box", this);
  }

  /** The box if there is one, and otherwise one that shows all the topology. */
  get view(): Bounds {
    return call("Arrangement.view", this);
  }

  /** The frame of the drawing that it was made from. */
  get page(): Page {
    return call("Arrangement.page", this);
  }

  /** What repair changed in the drawing that it was made from. */
  get repairs(): Repair[] {
    return call("Arrangement.repairs", this);
  }

  /** What is exactly at a point; null outside the box. */
  locate(point: PointLike): Vertex | Edge | Face | null {
    return call("Arrangement.locate", this, point);
  }

  locateAll(points: Points): (Vertex | Edge | Face | null)[] {
    return call("Arrangement.locate_all", this, points);
  }

  /** The nearest point on any curve, if there is a curve. */
  nearest(point: PointLike): Nearest | null {
    return call("Arrangement.nearest", this, point);
  }

  /** What meets an open box, exactly. */
  contents(box: Box): { vertices: Vertex[]; edges: Edge[]; faces: Face[] } {
    return call("Arrangement.contents", this, box);
  }

  /** Some faces together, without the edges between them. None may reach infinity. */
  region(faces: Iterable<Face>): Region {
    return call("Arrangement.region", this, Array.from(faces, (face) => Face.keyIn(this, face)));
  }

  /** Each bounded face as a region of its own. */
  faceRegions(): Region[] {
    return call("Arrangement.face_regions", this);
  }

  /** Checks every invariant. That takes about as long as building the arrangement. */
  validate(): void {
    call("Arrangement.validate", this);
  }

  /** An arrangement that changes by itself, and has parts of its own. */
  clone(): Arrangement {
    return call("Arrangement.copy", this);
  }

  /** Its curves, box and page as a string, to store or to send to a worker. */
  save(): string {
    return call("Arrangement.save", this);
  }

  /** A picture of the faces, edges and vertices. */
  toSvg(): string {
    return call("Arrangement.to_svg", this);
  }

  /** A drawing of the edges. The tolerance is for implicit curves. */
  toDxf({ tolerance }: { tolerance?: number } = {}): string {
    return call("Arrangement.to_dxf", this, tolerance);
  }

  /** A page to explore it in, which needs no network. */
  toHtml({ title = "scene" }: { title?: string } = {}): string {
    return call("Arrangement.to_html", this, title);
  }

  /** What `sectrix arrange --json` prints. */
  toJSON(): Record<string, unknown> {
    return JSON.parse(call("Arrangement.to_json", this));
  }
}

register("Arrangement", Arrangement);
