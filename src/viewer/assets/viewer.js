// What the page does with or without a server: show a picture, move about in it, and say what is where.

/** How far a page without a server can be magnified before its curves look rough. */
const FINISHED_ZOOM = 300;

class Viewer {
  /** @type {?Picture} */
  picture = null;
  /** @type {?Overview} */
  overview = null;
  /** @type {?Point} */
  pointer = null;
  /** The line whose row is under the pointer. @type {?Line} */
  pointedLine = null;
  /** Whether the camera has been aimed. */
  isAimed = false;
  /** The scene that the address holds, until it is changed. @type {?string[]} */
  sharedLines = null;
  zoomLimitMessage = "This page holds no finer picture. To go on, open the scene with: sectrix view";
  #isPictureStale = false;
  #isFrameAsked = false;
  #addressTimer = 0;
  #nextColour = 0;

  /** @param {Start} start */
  constructor(start) {
    this.start = start;
    this.camera = new Camera(!!start.isYDown);
    this.setTitle(start.title);
    this.lines = start.lines.map((text) => this.newLine(text));
    this.layers = new LayerPanel(() => this.layersChanged());
    this.rows = new Rows(this.rowActions());
    listenToGestures(byId("overlay"), {
      point: (pixel) => ((this.pointer = pixel), this.repaint(false)),
      click: (pixel) => this.click(pixel),
      grab: (pixel) => this.grab(pixel),
      pan: (pixels) => (this.camera.pan(pixels), this.moved()),
      zoom: (factor, pixel) => (this.camera.zoom(factor, pixel) || setStatus(this.zoomLimitMessage), this.moved()),
      home: () => (this.overview && this.camera.fit(this.overview.home), this.moved()),
    });
    this.#measure();
    addEventListener("resize", () => (this.#measure(), this.moved()));
    addEventListener("hashchange", () => this.#followAddress() && this.moved());
  }

  /** @param {string} title */
  setTitle(title) {
    byId("title").textContent = this.start.title = title;
    document.title = `${title} · Sectrix`;
  }

  /** @param {string} text @returns {Line} */
  newLine(text) {
    const isComment = /^\s*#/.test(text);
    return { text, isOn: true, colour: isComment ? 0 : this.#nextColour++ % 8, note: { isCurve: !isComment } };
  }

  /** @param {Finished} finished */
  showFinished({ overview, drawing, layers, omitted }) {
    this.camera.sharpest = FINISHED_ZOOM / drawing.unit;
    this.show(overview, Object.assign(new Picture(drawing, this.lines), { layers }));
    for (const [name, reason] of Object.entries(omitted)) this.layers.remark(name, `left out (${reason}); try sectrix view`, false);
  }

  /** @param {Overview} overview @param {Picture} picture */
  show(overview, picture) {
    [this.overview, this.picture] = [overview, picture];
    const { vertices, edges, faces, looseEnds } = overview;
    const counts = [counted(vertices, "vertex", "vertices"), counted(edges, "edge"), counted(faces, "face")];
    byId("counts").textContent = counts.join(" · ");
    this.layers.remark("loose", looseEnds ? `${looseEnds.toLocaleString("en")} in the scene` : "");
    if (!this.isAimed && !this.#followAddress()) this.camera.fit(overview.home);
    this.isAimed = true;
    this.restyle();
  }

  /** Brings the rows and the picture up to date. */
  restyle() {
    this.rows.show(this.lines);
    this.repaint();
  }

  /** @returns {RowActions} */
  rowActions() {
    return {
      switched: (line) => ((line.isOn = !line.isOn), this.linesChanged()),
      pointed: (line) => ((this.pointedLine = line), this.repaint(false)),
    };
  }

  linesChanged() {
    this.picture?.update();
    this.restyle();
  }

  layersChanged() {
    this.repaint();
  }

  moved() {
    this.repaint();
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => this.updateAddress(), 300);
  }

  updateAddress() {
    if (this.isAimed) history.replaceState(null, "", addressOf(this.camera, this.sharedLines));
  }

  /** @param {Point} pixel */
  targetAt(pixel) {
    return this.picture?.targetAt(pixel, this.camera.matrix(this.picture.drawing)) ?? null;
  }

  /** Brings a vertex to the middle, where the keys zoom. @param {Point} pixel */
  click(pixel) {
    const target = this.targetAt(pixel);
    if (target?.kind !== "vertex") return;
    this.camera.look(/** @type {Point} */ (target.vertex.position.map(Number)), this.camera.scale);
    this.moved();
  }

  /** @param {Point} _pixel @returns {?((pixel: Point) => void)} */
  grab(_pixel) {
    return null;
  }

  /** @param {Painter} _painter @param {Picture} _picture */
  paintTools(_painter, _picture) {}

  /** @param {boolean} isPictureToo Only the overlay changes as the pointer moves. */
  repaint(isPictureToo = true) {
    this.#isPictureStale ||= isPictureToo;
    if (this.#isFrameAsked) return;
    this.#isFrameAsked = true;
    requestAnimationFrame(() => {
      if (this.picture && this.#isPictureStale) this.#paintPicture(this.picture);
      if (this.picture) this.#paintOverlay(this.picture);
      this.#isFrameAsked = this.#isPictureStale = false;
    });
  }

  /** @param {string} id @param {Picture} picture */
  #painter(id, picture) {
    return Object.assign(new Painter(id, this.camera), { matrix: this.camera.matrix(picture.drawing) });
  }

  /** @param {Picture} picture */
  #paintPicture(picture) {
    const painter = this.#painter("picture", picture);
    // Where curves are cut off, the picture has a border; otherwise the outer face goes on.
    const isCut = this.start.finished && picture.drawing.edges.some((edge) => edge.ends.includes(null));
    if (!isCut && !this.overview?.boxed) painter.flood(colour("open-faces"));
    paintPicture(painter, picture, this.layers, this.camera);
    showScale(this.camera);
  }

  /** @param {Picture} picture */
  #paintOverlay(picture) {
    const { pointer, pointedLine, camera } = this;
    const painter = this.#painter("overlay", picture);
    const target = pointer && this.targetAt(pointer);
    const noted = this.layers.marks(picture).filter((mark) => mark.note);
    const mark = pointer && dotAt(noted, pointer, painter.matrix);
    const own = target && describe(target, picture, !!this.start.finished);
    const description = mark ? describeMark(mark, picture, target?.kind === "vertex" ? own : null) : own;
    if (target) paintTarget(painter, picture, target);
    if (pointedLine) paintGlow(painter, picture, picture.edges.filter((edge) => picture.linesOf(edge).includes(pointedLine)));
    this.paintTools(painter, picture);
    showCard(description, pointer ?? [0, 0], camera);
    this.rows.light(target?.kind === "face" ? [] : (description?.lines ?? []));
    byId("position").textContent = pointer ? camera.toPlane(pointer).map((value) => camera.spell(value)).join(", ") : "";
  }

  #measure() {
    const { width, height } = byId("overlay").getBoundingClientRect();
    Object.assign(this.camera, { width: Math.max(width, 1), height: Math.max(height, 1) });
  }

  /** Goes to the place that the address names, if it names one. */
  #followAddress() {
    const place = placeInAddress();
    if (place) this.camera.look(place.centre, this.camera.width / place.width);
    return !!place;
  }
}
