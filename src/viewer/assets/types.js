// The data that the engine takes and gives, for the type checker. This file is not part of the page.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number, number]} Box The lowest corner, then the highest. */
/** @typedef {{path: string, bounds: [Point, Point], lines: number[]}} Figure */
/** @typedef {Figure & {number: number, colour: number, bounded: boolean, holes: number, area: ?number}} Face */
/** @typedef {Figure & {faces: (?number)[], ends: (?number)[]}} Edge */
/** @typedef {{at: Point, position: [string, string], lines: number[]}} Vertex */
/**
 * Its coordinates count in `unit`s from the lowest corner of `view`.
 * @typedef {{view: Box, unit: number, faces: Face[], edges: Edge[], vertices: Vertex[]}} Drawing
 */
/** @typedef {{vertices: number, edges: number, faces: number, looseEnds: number, home: Box, boxed: boolean}} Overview */
/** @typedef {{style: string, path?: string, at?: Point, line?: number, note?: string}} Mark */
/** @typedef {{isCurve: boolean, fault?: {message: string, column: ?number}, spelled?: string}} Note */
/** @typedef {{notes: Note[], overview: Overview, drawing: Drawing, picks: (?number)[]}} Answer */
/** @typedef {{overview: Overview, drawing: Drawing, layers: Record<string, Mark[]>, omitted: Record<string, string>}} Finished */
/** @typedef {{lines: string[], window: ?Box, picks: Point[], isYDown: boolean}} Question */
/** @typedef {{name: string, data: string, snap: ?number, layers?: string[]}} Upload A file in base 64, and how to read it. */
/** @typedef {{lines: string[], isDrawing: boolean, isYDown: boolean, warnings: string[], repairs: Point[]}} Opened */
/** @typedef {{title: string, lines: string[], isYDown?: boolean, isServed?: boolean, isExample?: boolean, files?: Upload[], finished?: ?Finished}} Start */
