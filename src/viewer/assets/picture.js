// A drawing made ready to paint and to point at, with the curves that are switched off left out.

/** @typedef {{text: string, isOn: boolean, colour: number, note: Note, group?: Group}} Line */
/**
 * @typedef {{kind: "face", face: Face} | {kind: "edge", edge: Edge} | {kind: "vertex", vertex: Vertex}} Target
 */

/** How near the pointer must be, in pixels. */
const REACH = 6;

class Picture {
  /** @type {Map<Figure, Path2D>} */
  #shapes = new Map();
  /** The face that each has become part of, since the edges between them were hidden. @type {Map<number, number>} */
  #merged = new Map();
  #probe = /** @type {CanvasRenderingContext2D} */ (element("canvas", {}).getContext("2d"));
  /** @type {Edge[]} */
  edges = [];
  /** @type {Vertex[]} */
  vertices = [];
  /** The vertices at which one edge ends, and no other. @type {Vertex[]} */
  looseEnds = [];
  /** One path for each palette and colour, which paints much faster than many. @type {[string, number, Path2D][]} */
  fills = [];
  /** @type {[number, Path2D][]} */
  strokes = [];
  /** The marks of the layers that have arrived. @type {Record<string, Mark[]>} */
  layers = {};

  /** @param {Drawing} drawing @param {Line[]} lines What the drawing's line numbers stand for. */
  constructor(drawing, lines) {
    this.drawing = drawing;
    this.lines = lines;
    this.update();
  }

  /** The lines of a vertex, an edge or a face that are switched on. @param {{lines: number[]}} item */
  linesOf(item) {
    return item.lines.map((index) => this.lines[index]).filter((line) => line.isOn);
  }

  /** Follows the switches of the curves. */
  update() {
    const { faces, edges, vertices } = this.drawing;
    const degrees = vertices.map(() => 0);
    this.#merged.clear();
    this.edges = edges.filter((edge) => this.linesOf(edge).length > 0);
    for (const end of this.edges.flatMap((edge) => edge.ends)) if (end !== null) degrees[end] += 1;
    const open = new Set(faces.filter((face) => !face.bounded).map((face) => face.number));
    for (const edge of edges.filter((edge) => this.linesOf(edge).length === 0)) {
      const [a, b] = edge.faces.map((face) => this.#root(face ?? -1));
      // What joins an unbounded face takes its colour.
      if (a !== b && a >= 0 && b >= 0) this.#merged.set(open.has(a) ? b : a, open.has(a) ? a : b);
    }
    this.vertices = vertices.filter((vertex, index) => {
      const left = this.linesOf(vertex).length;
      return left === vertex.lines.length || left > 1 || (left === 1 && degrees[index] !== 2);
    });
    this.looseEnds = vertices.filter((_, index) => degrees[index] === 1);
    const numbered = new Map(faces.map((face) => [face.number, face]));
    const owner = (/** @type {Face} */ face) => numbered.get(this.#root(face.number)) ?? face;
    this.fills = [true, false].flatMap((bounded) => {
      const groups = this.#grouped(faces.filter((face) => owner(face).bounded === bounded), (face) => owner(face).colour);
      return groups.map((group) => /** @type {[string, number, Path2D]} */ ([bounded ? "faces" : "open-faces", ...group]));
    });
    this.strokes = this.#grouped(this.edges, (edge) => this.linesOf(edge)[0].colour);
  }

  /** The faces that look like one with this one. @param {Face} face */
  partsOf(face) {
    return this.drawing.faces.filter((other) => this.#root(other.number) === this.#root(face.number));
  }

  /** @param {Figure[]} figures */
  shapeOf(figures) {
    const whole = new Path2D();
    for (const figure of figures) whole.addPath(this.#shape(figure));
    return whole;
  }

  /** @param {Point} pixel @param {DOMMatrix} matrix @returns {?Target} */
  targetAt(pixel, matrix) {
    if (matrix.a > MOST_MAGNIFIED) return null;
    const [x, y] = fromScreen(pixel, matrix);
    const reach = REACH / matrix.a;
    const isNear = (/** @type {Figure} */ { bounds: [low, high] }) =>
      low[0] - reach <= x && x <= high[0] + reach && low[1] - reach <= y && y <= high[1] + reach;
    const vertex = dotAt(this.vertices, pixel, matrix);
    if (vertex) return { kind: "vertex", vertex };
    const edges = this.edges.filter(isNear);
    for (const width of [reach / 2, reach * 1.5]) {
      this.#probe.lineWidth = width;
      const edge = edges.find((edge) => this.#probe.isPointInStroke(this.#shape(edge), x, y));
      if (edge) return { kind: "edge", edge };
    }
    const face = this.drawing.faces.find((face) => isNear(face) && this.#probe.isPointInPath(this.#shape(face), x, y));
    return face ? { kind: "face", face } : null;
  }

  /** @param {number} face */
  #root(face) {
    let root = face;
    while (this.#merged.has(root)) root = this.#merged.get(root) ?? root;
    if (root !== face) this.#merged.set(face, root);
    return root;
  }

  /** @param {Figure} figure */
  #shape(figure) {
    const shape = this.#shapes.get(figure) ?? new Path2D(figure.path);
    this.#shapes.set(figure, shape);
    return shape;
  }

  /**
   * @template {Figure} T
   * @param {T[]} figures @param {(figure: T) => number} key @returns {[number, Path2D][]}
   */
  #grouped(figures, key) {
    return [...Map.groupBy(figures, key)].map(([index, group]) => [index, this.shapeOf(group)]);
  }
}

/** @param {Point} pixel @param {DOMMatrix} matrix @returns {Point} */
function fromScreen([x, y], { a, d, e, f }) {
  return [(x - e) / a, (y - f) / d];
}

/**
 * @template {{at?: Point}} T
 * @param {T[]} dots @param {Point} pixel @param {DOMMatrix} matrix
 */
function dotAt(dots, pixel, matrix) {
  return nearest(dots, fromScreen(pixel, matrix), (1.3 * REACH) / matrix.a);
}

/**
 * The item nearest to a point, if one is within reach.
 * @template {{at?: Point}} T
 * @param {T[]} items @param {Point} point @param {number} reach
 */
function nearest(items, [x, y], reach) {
  let [best, least] = [/** @type {?T} */ (null), reach];
  for (const item of items) {
    const distance = item.at ? Math.hypot(item.at[0] - x, item.at[1] - y) : Infinity;
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
