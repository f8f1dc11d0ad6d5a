// Control points. They are read from the text of a line, and moving one rewrites just its digits.

/** @typedef {{line: Line, text: string, at: Point, span: [number, number], isOnCurve: boolean, isTied: boolean}} Handle */

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?:\s*/\s*\d+)?`;
const PLAIN_POINT = new RegExp(String.raw`^\(\s*((${NUMBER})\s*,\s*(${NUMBER}))\s*[,)]`, "i");
const PART = /\b(point|segment|polyline|polygon|b[eé]zier)((?:[\s,]*\([^()]*\))+)/gi;
const HIDDEN_JOINT = /\bonward(?=\s+(?:b[eé]zier|parametric)[\s,]*\()/gi;

/** @param {string} text */
function toNumber(text) {
  const [above, below = 1] = text.split("/").map(Number);
  return above / below;
}

/**
 * The points that are written as plain numbers. `isTied` joins one to the point before it in a control polygon.
 * @param {Line} line @returns {Handle[]}
 */
function handlesOf(line) {
  if (!line.isOn || !line.note.isCurve) return [];
  const text = line.note.spelled ?? line.text;
  // Blanks in place of the name keep the positions.
  const code = text.split("#")[0].replace(/^[^:]*:/, (name) => " ".repeat(name.length));
  return [...code.matchAll(PART)].flatMap((part) => {
    const isBezier = /^b/i.test(part[1]);
    return [...part[2].matchAll(/\([^()]*\)/g)].flatMap((tuple, k, tuples) => {
      const plain = PLAIN_POINT.exec(tuple[0]);
      if (!plain) return [];
      const start = part.index + part[1].length + tuple.index + plain[0].indexOf(plain[1]);
      const isOnCurve = !isBezier || k === 0 || k === tuples.length - 1;
      const at = [toNumber(plain[2]), toNumber(plain[3])];
      const span = [start, start + plain[1].length];
      return [/** @type {Handle} */ ({ line, text, at, span, isOnCurve, isTied: isBezier && k > 0 })];
    });
  });
}

/**
 * Gives the text of the line for each new place of a handle. Points of the line that coincide move together, so that
 * a closed path stays closed. Its pieces no longer lie on one curve, so hidden joints become corners.
 * @param {Handle} handle @returns {(spelled: string) => string}
 */
function grab({ line, text, at }) {
  const twins = handlesOf(line).filter((other) => other.at[0] === at[0] && other.at[1] === at[1]);
  const kept = [0, ...twins.map(({ span }) => span[1])].map((start, k) => text.slice(start, twins[k]?.span[0]));
  return (spelled) => kept.join(spelled).replace(HIDDEN_JOINT, "then");
}

/** @param {Painter} painter @param {Handle[]} handles @param {Camera} camera */
function paintHandles(painter, handles, camera) {
  painter.matrix = new DOMMatrix();
  for (const [line, own] of Map.groupBy(handles, (handle) => handle.line)) {
    const stroke = colour("curves", line.colour);
    const pixel = (/** @type {Handle} */ handle) => camera.toScreen(handle.at);
    const polygon = own.map((handle) => (handle.isTied ? "L" : "M") + pixel(handle).join(" ")).join("");
    painter.path(new Path2D(polygon), { stroke: `${stroke}70` });
    painter.dots(own.filter((it) => it.isOnCurve).map(pixel), "square", 4, { stroke: colour("panel"), fill: stroke });
    painter.dots(own.filter((it) => !it.isOnCurve).map(pixel), "square", 3.5, { stroke, fill: colour("panel"), width: 1.5 });
  }
}
