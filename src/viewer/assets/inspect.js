// The card that says what is under the pointer.

/** @typedef {{heading: string, facts: [string, string][], lines: Line[]}} Description */

const MOST_CURVES_NAMED = 6;

/**
 * @param {Target} target @param {Picture} picture
 * @param {boolean} isNumbered Whether edges and vertices are in the order of `sectrix arrange --json`.
 * @returns {Description}
 */
function describe(target, picture, isNumbered) {
  const { edges, vertices } = picture.drawing;
  if (target.kind === "vertex") {
    const { vertex } = target;
    const index = vertices.indexOf(vertex);
    const degree = picture.edges.flatMap((edge) => edge.ends).filter((end) => end === index).length;
    return {
      heading: (isNumbered ? `Vertex ${index}` : "Vertex") + (degree === 1 ? ", a loose end" : ""),
      facts: [["x", vertex.position[0]], ["y", vertex.position[1]], ["degree", String(degree)]],
      lines: picture.linesOf(vertex),
    };
  }
  if (target.kind === "edge") {
    const { edge } = target;
    const [left, right] = edge.faces.map((face) => (face === null ? "a face too thin to draw" : `face ${face}`));
    return {
      heading: isNumbered ? `Edge ${edges.indexOf(edge)}` : "Edge",
      facts: [["left", left], ["right", right]],
      lines: picture.linesOf(edge),
    };
  }
  const parts = picture.partsOf(target.face);
  const numbers = new Set(parts.map((part) => part.number));
  const lines = [...new Set(parts.flatMap((part) => picture.linesOf(part)))];
  if (numbers.size > 1) return { heading: `${numbers.size} faces, joined across hidden curves`, facts: [], lines };
  const { number, bounded, holes, area } = target.face;
  /** @type {[string, string][]} */
  const facts = [["extent", bounded ? "bounded" : "unbounded"]];
  if (area !== null) facts.push(["area", `≈ ${area.toPrecision(3)}`]);
  if (holes > 0) facts.push(["holes", String(holes)]);
  return { heading: `Face ${number}`, facts, lines };
}

/**
 * @param {Mark} mark @param {Picture} picture @param {?Description} vertex The vertex that it is on, if any.
 * @returns {Description}
 */
function describeMark({ style, note = "", line = 0 }, picture, vertex) {
  const place = vertex ?? { heading: "Point", facts: [], lines: [picture.lines[line]] };
  return { ...place, facts: [...place.facts, [style, note]] };
}

/** @param {?Description} description @param {Point} pixel @param {Camera} camera */
function showCard(description, [x, y], camera) {
  const card = byId("card");
  card.hidden = !description;
  if (!description) return;
  const { heading, facts, lines } = description;
  const named = lines.slice(0, MOST_CURVES_NAMED).map((line) => {
    const code = element("code", {}, line.text.slice(0, 100));
    code.style.setProperty("--colour", colour("curves", line.colour));
    return code;
  });
  card.replaceChildren(
    element("h3", {}, heading),
    element("dl", {}, ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)])),
    ...named,
    lines.length > named.length ? element("small", {}, `and ${lines.length - named.length} more`) : "",
  );
  // The size is measured where the edge of the screen cannot squeeze it.
  card.style.left = "0";
  /** @param {number} at @param {number} size @param {number} room */
  const beside = (at, size, room) => `${Math.max(0, at + 16 + size < room ? at + 16 : at - 16 - size)}px`;
  card.style.top = beside(y, card.offsetHeight, camera.height);
  card.style.left = beside(x, card.offsetWidth, camera.width);
}
