// Which part of the plane is on the screen.

class Camera {
  /** @type {Point} */
  centre = [0, 0];
  /** Pixels for one unit of the plane. */
  scale = 100;
  width = 1;
  height = 1;
  /** The greatest scale at which the picture is still true. */
  sharpest = 1e280;

  /** @param {boolean} isYDown */
  constructor(isYDown) {
    this.down = isYDown ? 1 : -1;
  }

  /** @param {Point} point @returns {Point} */
  toScreen([x, y]) {
    const [cx, cy] = this.centre;
    return [this.width / 2 + (x - cx) * this.scale, this.height / 2 + (y - cy) * this.scale * this.down];
  }

  /** @param {Point} pixel @returns {Point} */
  toPlane([x, y]) {
    const [cx, cy] = this.centre;
    return [cx + (x - this.width / 2) / this.scale, cy + (y - this.height / 2) / (this.scale * this.down)];
  }

  /** From a drawing's coordinates to the screen. @param {Drawing} drawing */
  matrix({ view, unit }) {
    const size = unit * this.scale;
    return new DOMMatrix([size, 0, 0, size * this.down, ...this.toScreen([view[0], view[1]])]);
  }

  /** What is on the screen, with a margin so that a short pan shows no gap. @returns {Box} */
  window() {
    const [x, y] = this.centre;
    const [dx, dy] = [this.width, this.height].map((side) => (0.65 * side) / this.scale);
    return [x - dx, y - dy, x + dx, y + dy];
  }

  /** @param {Box} box */
  fit([x0, y0, x1, y1]) {
    this.look([x0 / 2 + x1 / 2, y0 / 2 + y1 / 2], 0.94 * Math.min(this.width / (x1 - x0), this.height / (y1 - y0)));
  }

  /** @param {Point} centre @param {number} scale */
  look(centre, scale) {
    this.centre = centre;
    this.scale = this.#allowed(scale);
  }

  /** @param {Point} pixels */
  pan([dx, dy]) {
    this.look(this.toPlane([this.width / 2 - dx, this.height / 2 - dy]), this.scale);
  }

  /**
   * Zooms about a pixel, and says whether it went as far as asked.
   * @param {number} factor @param {Point} pixel
   */
  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const [fixed, wanted] = [this.toPlane([x, y]), this.scale * factor];
    this.scale = this.#allowed(wanted);
    const reached = this.scale >= wanted;
    this.centre = fixed;
    this.pan([x - this.width / 2, y - this.height / 2]);
    return reached;
  }

  /** A coordinate with just the digits that tell one pixel from the next. @param {number} value */
  spell(value) {
    const places = Math.max(0, Math.ceil(Math.log10(this.scale)));
    return String(Number(places > 100 ? value.toPrecision(4) : value.toFixed(places)));
  }

  /** A pixel is never smaller than the spacing of the floats under it. @param {number} scale */
  #allowed(scale) {
    const spacing = 2 * Number.EPSILON * Math.max(...this.centre.map(Math.abs));
    return Math.max(1e-280, Math.min(scale, this.sharpest, 1 / spacing));
  }
}
