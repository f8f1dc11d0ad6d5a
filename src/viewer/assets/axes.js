// The axes, the numbers along the border, and the bar that shows the scale.

/** The longest of 1, 2 or 5 times a power of ten that fits in so many pixels. @param {Camera} camera @param {number} pixels */
function roundLength({ scale }, pixels) {
  const exponent = Math.floor(Math.log10(pixels / scale));
  const lengths = [5, 2, 1].map((digit) => Number(`${digit}e${exponent}`));
  return lengths.find((length) => length * scale <= pixels) ?? lengths[2];
}

/** The round coordinates that are on the screen, along each axis. @param {Camera} camera */
function ticksOf(camera) {
  const digits = camera.spell(camera.toPlane([1, 0])[0]).length;
  const step = roundLength(camera, Math.max(150, 24 * digits));
  return [camera.width, camera.height].map((side, axis) => {
    const reach = Math.ceil(side / 2 / camera.scale / step) + 1;
    const middle = Math.round(camera.centre[axis] / step);
    return Array.from({ length: 2 * reach + 1 }, (_, k) => (middle + k - reach) * step);
  });
}

/** @param {Painter} painter @param {Camera} camera */
function paintGrid(painter, camera) {
  /** @param {number[][]} ticks @param {string} opacity */
  const rule = ([xs, ys], opacity) => {
    const columns = xs.map((x) => camera.toScreen([x, 0])[0]).filter((x) => 0 <= x && x <= camera.width);
    const rows = ys.map((y) => camera.toScreen([0, y])[1]).filter((y) => 0 <= y && y <= camera.height);
    const path = [...columns.map((x) => `M${x} 0V${camera.height}`), ...rows.map((y) => `M0 ${y}H${camera.width}`)];
    painter.ink(new Path2D(path.join("")), { stroke: colour("faint") + opacity });
  };
  rule(ticksOf(camera), "24");
  rule([[0], [0]], "a0");
}

/** @param {Painter} painter @param {Camera} camera */
function paintTickLabels({ context }, camera) {
  const [xs, ys] = ticksOf(camera);
  Object.assign(context, { font: "11px system-ui, sans-serif", fillStyle: colour("faint"), textBaseline: "middle" });
  context.textAlign = "center";
  for (const x of xs) context.fillText(camera.spell(x), camera.toScreen([x, 0])[0], camera.height - 10);
  context.textAlign = "left";
  for (const y of ys) {
    const row = camera.toScreen([0, y])[1];
    if (row < camera.height - 24) context.fillText(camera.spell(y), 6, row);
  }
}

/** @param {Camera} camera */
function showScale(camera) {
  const length = roundLength(camera, 130);
  byId("ruler").textContent = length < 1e-3 || length >= 1e4 ? length.toExponential() : String(length);
  byId("ruler").style.width = `${length * camera.scale}px`;
}
