// The part of the address after `#`: `x,y,width`, and for a shared scene `&scene=TEXT` and perhaps `&y=down`.

/** Browsers take addresses of about twice this length. */
const LONGEST_LINK = 1_000_000;

/** The place that the address names, if any. @returns {?{centre: Point, width: number}} */
function placeInAddress() {
  const [x, y, width] = location.hash.slice(1).split("&")[0].split(",").map(Number);
  return [x, y, width].every(Number.isFinite) && width > 0 ? { centre: [x, y], width } : null;
}

/** The scene that the address holds, if any. */
function sceneInAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const lines = fields.get("scene")?.split(/\r\n?|\n/);
  return lines ? { lines, isYDown: fields.get("y") === "down" } : null;
}

/** @param {Camera} camera @param {?string[]} lines */
function addressOf({ centre, width, scale, down }, lines) {
  const scene = lines && new URLSearchParams({ scene: lines.join("\n"), ...(down > 0 ? { y: "down" } : {}) });
  return `#${centre},${width / scale}${scene ? `&${scene}` : ""}`;
}
