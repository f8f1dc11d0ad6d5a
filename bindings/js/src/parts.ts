// The parts of an arrangement. Each is always the same object, so `===` and `Map` work on them.

import type { Arrangement } from "./arrangement.js";
import { call } from "./call.js";
import type { Curve } from "./curve.js";
import { InputError } from "./errors.js";
import { makers } from "./host.js";
import type { ExactPoint } from "./point.js";
import type { Region } from "./region.js";
import type { Bounds, Piece, Point } from "./types.js";

type Key = number | string;

export abstract class Part {
  readonly #arrangement: Arrangement;
  readonly #key: Key;

  /** @internal */
  constructor(arrangement: Arrangement, key: Key) {
    this.#arrangement = arrangement;
    this.#key = key;
  }

  get arrangement(): Arrangement {
    return this.#arrangement;
  }

  /** Whether it has outlasted the changes to its arrangement. */
  abstract get exists(): boolean;

  /** @internal */
  call<T>(name: string, ...values: unknown[]): T {
    return call(name, this.#arrangement, this.#key, ...values);
  }

  /** @internal */
  static keyIn(arrangement: Arrangement, part: unknown): Key {
    if (!(part instanceof this)) throw new TypeError(`expected a ${this.name} of this arrangement`);
    if (part.#arrangement !== arrangement) throw new InputError(`this ${this.name} belongs to another arrangement`);
    return part.#key;
  }
}

/** Names a curve while it is in its arrangement. */
export class CurveId extends Part {
  get exists(): boolean {
    return this.call("CurveId.exists");
  }

  get curve(): Curve {
    return this.call("CurveId.curve");
  }
}

/** A crossing, a contact, a singular or isolated point, an end or a corner, or the one anchor of a plain loop. */
export class Vertex extends Part {
  get exists(): boolean {
    return this.call("Vertex.exists");
  }

  /** Where it is, to within 1e-13 of its larger coordinate. */
  get position(): Point {
    return this.call("Vertex.position");
  }

  get x(): number {
    return this.position[0];
  }

  get y(): number {
    return this.position[1];
  }

  /** Exactly where it is. */
  get point(): ExactPoint {
    return this.call("Vertex.point");
  }

  /** The curves through it. */
  get curves(): CurveId[] {
    return this.call("Vertex.curves");
  }

  /** The half-edges that leave it, counter-clockwise. */
  get halfEdges(): HalfEdge[] {
    return this.call("Vertex.half_edges");
  }
}

/** A stretch of one or more curves with no vertex inside. It runs the way its first curve does. */
export class Edge extends Part {
  #forward?: HalfEdge;

  get exists(): boolean {
    return this.call("Edge.exists");
  }

  /** The edge in its own direction. */
  get forward(): HalfEdge {
    return (this.#forward ??= new HalfEdge(this));
  }

  /** Where it starts and ends; null where it leaves the domain. */
  get ends(): [Vertex | null, Vertex | null] {
    return this.call("Edge.ends");
  }

  /** The faces on its left and on its right, which may be the same. */
  get faces(): [Face, Face] {
    return this.call("Edge.faces");
  }

  /** Every curve along it, with its parameters at the start and the end. An implicit curve has none. */
  get curves(): { curve: CurveId; range: [number, number] | null }[] {
    return this.call("Edge.curves");
  }

  /** Its tight box, which is infinite where the edge is. */
  get bounds(): Bounds {
    return this.call("Edge.bounds");
  }

  /** Its shape; an implicit curve within the tolerance. What goes to infinity is cut off at the `view`. */
  pieces({ tolerance }: { tolerance?: number } = {}): Piece[] {
    return this.call("Edge.pieces", tolerance);
  }

  /** Its pieces, for an SVG path or a `Path2D`. */
  toPathData({ tolerance }: { tolerance?: number } = {}): string {
    return this.call("Edge.to_path_data", tolerance);
  }

  /** Exactly this edge as a curve of its own. It must not go to infinity. */
  toCurve(): Curve {
    return this.call("Edge.to_curve");
  }
}

/** An edge with a direction. Its face is on its left, taking the y axis to point up. */
export class HalfEdge {
  readonly edge: Edge;
  readonly isReversed: boolean;
  readonly #twin: HalfEdge;

  /** @internal */
  constructor(edge: Edge, forward?: HalfEdge) {
    this.edge = edge;
    this.isReversed = !!forward;
    this.#twin = forward ?? new HalfEdge(edge, this);
  }

  /** The same edge the other way. */
  get twin(): HalfEdge {
    return this.#twin;
  }

  /** Where it starts; null if it comes from outside the domain. */
  get origin(): Vertex | null {
    return this.edge.ends[Number(this.isReversed)];
  }

  get face(): Face {
    return this.edge.faces[Number(this.isReversed)];
  }

  /** The one that follows on the boundary of its face. */
  get next(): HalfEdge {
    return this.edge.call("Edge.next", this.isReversed);
  }
}

/** A connected part of what the curves leave of the domain. One that is cut lives on as one of its parts. */
export class Face extends Part {
  get exists(): boolean {
    return this.call("Face.exists");
  }

  /** Whether it stays clear of infinity, or of the border of the box. */
  get isBounded(): boolean {
    return this.call("Face.is_bounded");
  }

  /** Its outer boundary, counter-clockwise. That of a face that is not bounded has gaps. */
  get outer(): HalfEdge[] {
    return this.call("Face.outer");
  }

  /** The boundaries of its holes, each clockwise. */
  get holes(): HalfEdge[][] {
    return this.call("Face.holes");
  }

  /** The vertices inside it that are on no edge. */
  get isolatedVertices(): Vertex[] {
    return this.call("Face.isolated_vertices");
  }

  /** The other faces with which it shares an edge. */
  get neighbours(): Face[] {
    return this.call("Face.neighbours");
  }

  /** Infinite if it reaches infinity. */
  get area(): number {
    return this.call("Face.area");
  }

  /** Its tight box, which is infinite where the face is. */
  get bounds(): Bounds {
    return this.call("Face.bounds");
  }

  /** A path that fills it, for SVG or a `Path2D`. What goes to infinity is cut off at the `view`. */
  toPathData({ tolerance }: { tolerance?: number } = {}): string {
    return this.call("Face.to_path_data", tolerance);
  }

  /** Exactly this face as a region. It must not reach infinity. */
  toRegion(): Region {
    return this.arrangement.region([this]);
  }
}

/** A new part takes the place of a dead one in the same slot, so an arrangement keeps no more than its largest size. */
function maker<T extends Part>(kind: new (arrangement: Arrangement, key: Key) => T) {
  const known = new WeakMap<Arrangement, Map<number, [Key, T]>>();
  return (arrangement: Arrangement, key: Key): T => {
    const slots = known.get(arrangement) ?? new Map<number, [Key, T]>();
    const slot = typeof key === "number" ? key % 2 ** 32 : Number(BigInt.asUintN(32, BigInt(key)));
    const [oldKey, old] = slots.get(slot) ?? [];
    if (old && oldKey === key) return old;
    const made = new kind(arrangement, key);
    known.set(arrangement, slots.set(slot, [key, made]));
    return made;
  };
}

const edgeAt = maker(Edge);
makers.parts
  .set("CurveId", maker(CurveId))
  .set("Vertex", maker(Vertex))
  .set("Face", maker(Face))
  .set("Edge", edgeAt)
  .set("_forward", (arrangement, key) => edgeAt(arrangement, key).forward)
  .set("_backward", (arrangement, key) => edgeAt(arrangement, key).forward.twin);
