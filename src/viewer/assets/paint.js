// Painting on a canvas, in pixels.

/** @typedef {{stroke?: string, fill?: string, width?: number, dash?: number[]}} Ink */
/** @typedef {"circle" | "square" | "diamond"} Glyph */

/**
 * How the layers' marks look. Each colour is a name in the style sheet and an opacity in hexadecimal.
 * @type {Record<string, {stroke?: string[], fill?: string[], width?: number, dash?: number[], glyph?: Glyph, size?: number}>}
 */
const MARK_STYLES = {
  filled: { fill: ["accent", "60"] },
  cell: { stroke: ["faint", "90"], width: 0.6 },
  special: { stroke: ["warm", "b0"], fill: ["warm", "1a"], width: 0.7 },
  arc: { stroke: ["accent", "a0"], width: 0.8 },
  group: { stroke: ["warm", "c0"], width: 1.1, dash: [5, 4] },
  polygon: { stroke: ["faint", "e0"], width: 0.9 },
  control: { fill: ["faint", "ff"], glyph: "square", size: 2 },
  joint: { fill: ["ink", "ff"], glyph: "circle", size: 2.4 },
  singular: { stroke: ["alarm", "ff"], fill: ["alarm", "30"], width: 2, glyph: "circle", size: 9 },
  flex: { stroke: ["panel", "ff"], fill: ["warm", "ff"], width: 1.2, glyph: "diamond", size: 6.5 },
};

/** A browser takes seconds to stroke a curve of many million pixels. A sharp picture is on its way by then. */
const MOST_MAGNIFIED = 500;

class Painter {
  /** From the coordinates of the paths and dots that are given. */
  matrix = new DOMMatrix();

  /** Clears the canvas. @param {string} id @param {Camera} camera */
  constructor(id, { width, height }) {
    const canvas = /** @type {HTMLCanvasElement} */ (byId(id));
    const [columns, rows] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.clearRect(0, 0, width, height);
    this.context.lineCap = this.context.lineJoin = "round";
    this.size = [width, height];
  }

  /** @param {string} fill */
  flood(fill) {
    this.context.fillStyle = fill;
    this.context.fillRect(0, 0, this.size[0], this.size[1]);
  }

  /** @param {Path2D} shape @param {Ink} ink */
  path(shape, ink) {
    if (this.matrix.a > MOST_MAGNIFIED) return;
    const placed = new Path2D();
    placed.addPath(shape, this.matrix);
    this.ink(placed, ink);
  }

  /** @param {Point[]} points @param {Glyph} glyph @param {number} size @param {Ink} ink */
  dots(points, glyph, size, ink) {
    const { a, d, e, f } = this.matrix;
    for (const [x, y] of points.map(([x, y]) => [a * x + e, d * y + f])) {
      if (x < -size || y < -size || x > this.size[0] + size || y > this.size[1] + size) continue;
      const dot = new Path2D(glyph === "diamond" ? `M${x - size} ${y}l${size} ${size} ${size} -${size} -${size} -${size}z` : "");
      if (glyph === "circle") dot.arc(x, y, size, 0, 2 * Math.PI);
      if (glyph === "square") dot.rect(x - size, y - size, 2 * size, 2 * size);
      this.ink(dot, ink);
    }
  }

  /** @param {Mark[]} marks */
  marks(marks) {
    for (const [name, group] of Map.groupBy(marks, (mark) => mark.style)) {
      const style = MARK_STYLES[name];
      const [stroke, fill] = [style.stroke, style.fill].map((paint) => paint && colour(paint[0]) + paint[1]);
      const ink = { ...style, stroke, fill };
      if (style.glyph) this.dots(group.map((mark) => mark.at ?? [0, 0]), style.glyph, style.size ?? 3, ink);
      else this.path(new Path2D(group.map((mark) => mark.path).join("")), ink);
    }
  }

  /** Paints a shape that is in pixels. @param {Path2D} shape @param {Ink} ink */
  ink(shape, { stroke, fill, width = 1, dash = [] }) {
    Object.assign(this.context, { strokeStyle: stroke, fillStyle: fill, lineWidth: width });
    this.context.setLineDash(dash);
    if (fill) this.context.fill(shape);
    if (stroke) this.context.stroke(shape);
  }
}

/** @param {Painter} painter @param {Picture} picture @param {LayerPanel} layers @param {Camera} camera */
function paintPicture(painter, picture, layers, camera) {
  // Lines get thinner as more of them share the screen.
  const weight = Math.max(0.5, Math.min(1.9, (45 * painter.matrix.a) / Math.sqrt(picture.edges.length + 1)));
  // Coloured holes would look filled.
  const isColoured = layers.isOn("faces") && !(layers.isOn("filled") && picture.layers.filled?.length);
  for (const [palette, index, shape] of picture.fills) {
    painter.path(shape, { fill: isColoured ? colour(palette, index) : colour("open-faces") });
  }
  if (layers.isOn("axes")) paintGrid(painter, camera);
  const [dots, paths] = [true, false].map((isDot) => layers.marks(picture).filter((mark) => !!mark.at === isDot));
  painter.marks(paths);
  for (const [index, shape] of picture.strokes) painter.path(shape, { stroke: colour("curves", index), width: weight });
  if (layers.isOn("vertices")) {
    const ink = { fill: colour("panel"), stroke: colour("ink"), width: 0.7 * weight };
    painter.dots(picture.vertices.map((vertex) => vertex.at), "circle", 1.8 * weight, ink);
  }
  painter.marks(dots);
  if (layers.isOn("loose")) {
    painter.dots(picture.looseEnds.map((vertex) => vertex.at), "circle", 7, { stroke: colour("alarm"), width: 2 });
  }
  if (layers.isOn("axes")) paintTickLabels(painter, camera);
}

/** @param {Painter} painter @param {Point[]} repairs @param {Camera} camera */
function paintRepairs(painter, repairs, camera) {
  painter.matrix = new DOMMatrix();
  painter.dots(repairs.map((at) => camera.toScreen(at)), "diamond", 7, { stroke: colour("curves", 2), width: 1.5 });
}

/** @param {Painter} painter @param {Picture} picture @param {Target} target */
function paintTarget(painter, picture, target) {
  const accent = colour("accent");
  if (target.kind === "face") painter.path(picture.shapeOf(picture.partsOf(target.face)), { fill: `${accent}26` });
  else if (target.kind === "edge") paintGlow(painter, picture, [target.edge]);
  else painter.dots([target.vertex.at], "circle", 6, { fill: accent, stroke: `${accent}50`, width: 8 });
}

/** @param {Painter} painter @param {Picture} picture @param {Edge[]} edges */
function paintGlow(painter, picture, edges) {
  painter.path(picture.shapeOf(edges), { stroke: `${colour("accent")}55`, width: 8 });
}

/** @param {Painter} painter @param {Picture} picture @param {Set<?number>} picked */
function paintRegion(painter, picture, picked) {
  const faces = picture.drawing.faces.filter((face) => picked.has(face.number));
  const border = picture.edges.filter(({ faces: [left, right] }) => picked.has(left) !== picked.has(right));
  painter.path(picture.shapeOf(faces), { fill: `${colour("accent")}80` });
  painter.path(picture.shapeOf(border), { stroke: colour("accent"), width: 3.5 });
}
