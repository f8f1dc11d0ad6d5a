/** Exact arrangements, Booleans and offsets of implicit, rational and Bézier plane curves. */

export * from "./arrangement.js";
export * from "./cells.js";
export * from "./control.js";
export * from "./curve.js";
export * from "./errors.js";
export * from "./intersection.js";
export { CurveId, Edge, Face, HalfEdge, Vertex } from "./parts.js";
export * from "./point.js";
export * from "./prepared.js";
export * from "./region.js";
export * from "./scene.js";
export * from "./spline.js";
export * from "./transform.js";
export type * from "./types.js";
