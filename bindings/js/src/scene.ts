// Scene texts, SVG pictures and DXF drawings, and their repair.

import { Held, call, register } from "./call.js";
import type { Curve } from "./curve.js";
import type { Bounds, Contents, Curves } from "./types.js";

/** A place where a curve was moved, and how far. */
export interface Repair {
  x: number;
  y: number;
  gap: number;
}

export interface Reading {
  /** Joins each loose end to an end or a curve within this. The default is 0, or for DXF 1e-6 of the diagonal. */
  snap?: number;
  /** The only ones to read. */
  layers?: readonly string[];
  /** Whether an SVG picture's strokes count as paint. */
  strokes?: boolean;
  /** The frame to bring a drawing to, in place of its own. */
  page?: Page;
}

/** The page, the units and the direction of y of a drawing. A result is written on the page of its source. */
export class Page extends Held {
  constructor({ isYDown }: { isYDown?: boolean } = {}) {
    super(call("Page.new", isYDown));
  }

  /** From what `save` wrote. */
  static restore(saved: string): Page {
    return call("Page.restore", saved);
  }

  /** Whether the y axis points down, as it does in SVG. */
  get isYDown(): boolean {
    return call("Page.is_y_down", this);
  }

  /** A string to store, or to send to a worker. */
  save(): string {
    return call("Page.save", this);
  }
}

/** The curves of a scene text, an SVG picture or a DXF drawing. */
export class Scene extends Held {
  constructor(contents: Contents, { snap, layers, strokes, page }: Reading = {}) {
    super(call("Scene.new", contents, snap, layers, strokes, page));
  }

  /** The plane curves, in the order of the file. */
  get curves(): Curve[] {
    return call("Scene.curves", this);
  }

  /** Its `box` line, in floats. */
  get box(): Bounds | null {
    return call("Scene.box", this);
  }

  get page(): Page {
    return call("Scene.page", this);
  }

  /** The names of the drawing's layers, be they read or not. */
  get layers(): string[] {
    return call("Scene.layers", this);
  }

  /** What was skipped or assumed. */
  get warnings(): string[] {
    return call("Scene.warnings", this);
  }

  get repairs(): Repair[] {
    return call("Scene.repairs", this);
  }
}

register("Page", Page);
register("Scene", Scene);

/** Joins each loose end to an end or a curve within `snap`. Nothing moves further, and arcs stay arcs. */
export function repair(curves: Curves, snap: number): { curves: Curve[]; repairs: Repair[]; widestGap: Repair | null } {
  return call("repair", curves, snap);
}
