// What the page does with the engine behind it: edit the scene, zoom without end, and pick a region.

/** With more control points than this, only those of the curve that is being edited are shown. */
const MOST_HANDLES = 120;

class Editor extends Viewer {
  zoomLimitMessage = "A pixel is now as fine as 64-bit coordinates go. Nearer to the origin they go further.";
  /** @type {{point: Point, face: number}[]} */
  #picks = [];
  /** The scene before each change. @type {[Line, string][][]} */
  #history = [];
  /** What is being changed, so that a run of keys or a drag is undone as one. @type {unknown} */
  #changing = null;
  /** The question that the picture answers. @type {?Question} */
  #answered = null;
  /** @type {Handle[]} */
  #handles = [];
  /** @type {?Line} */
  #current = null;
  #timer = 0;
  #savedText = this.#sceneText();
  #pump = new Pump(() => this.#draw(), (cause) => this.#failed(cause));

  /** @param {Start} start */
  constructor(start) {
    super(start);
    document.body.classList.add("editable");
    byId("add").onclick = () => this.#add(this.lines.length);
    byId("undo").onclick = () => this.#undo();
    byId("cancel").onclick = () => this.#pump.cancel();
    byId("clear").onclick = () => this.#setPicks([]);
    byId("save-scene").onclick = () => this.#saveScene();
    for (const format of ["svg", "dxf"]) byId(`save-${format}`).onclick = () => this.#saveRegion(format);
    byId("rows").addEventListener("focusin", ({ target }) => {
      this.#current = this.rows.lineOf(target);
      this.#findHandles();
    });
    addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      if (event.key === "s") this.#saveScene();
      else if (event.key === "z" && !(event.target instanceof HTMLTextAreaElement)) this.#undo();
      else return;
      event.preventDefault();
    });
    addEventListener("beforeunload", (event) => this.#sceneText() !== this.#savedText && event.preventDefault());
    this.#setPicks([]);
    if (this.lines.length === 0) this.#add(0);
    this.linesChanged();
  }

  /** @returns {RowActions} */
  rowActions() {
    return {
      ...super.rowActions(),
      typed: (line, typed) => {
        // Several lines may be pasted at once.
        const [text, ...others] = typed.split(/\r\n?|\n/);
        this.#change(line, 200, () => {
          Object.assign(line, { text, isOn: true, note: { isCurve: line.note.isCurve } });
          this.lines = this.lines.flatMap((it) => (it === line ? [it, ...others.map((text) => this.newLine(text))] : it));
        });
      },
      deleted: (line) => this.#change({}, 0, () => (this.lines = this.lines.filter((other) => other !== line))),
      added: (after) => this.#add(this.lines.indexOf(after) + 1),
    };
  }

  linesChanged(delay = 0) {
    super.linesChanged();
    this.#findHandles();
    this.#drawSoon(delay, true);
  }

  layersChanged() {
    super.layersChanged();
    this.#fetchLayers();
  }

  moved() {
    super.moved();
    // A new window is no reason to drop the work on a new curve.
    this.#drawSoon(120, String(this.#answered?.lines) === String(this.#question().lines));
  }

  /** @param {Point} pixel */
  click(pixel) {
    const target = this.targetAt(pixel);
    if (target?.kind === "edge" && this.picture) return this.rows.focus(this.picture.linesOf(target.edge)[0]);
    if (target?.kind !== "face") return super.click(pixel);
    const { number, bounded } = target.face;
    if (!bounded && !this.overview?.boxed) return setStatus("An unbounded face cannot be picked, unless the scene has a box.");
    const others = this.#picks.filter(({ face }) => face !== number);
    const pick = { point: this.camera.toPlane(pixel), face: number };
    this.#setPicks(others.length < this.#picks.length ? others : [...others, pick]);
  }

  /** @param {Point} pixel */
  grab(pixel) {
    const handle = this.#handleAt(pixel);
    if (!handle) return null;
    const rewrite = grab(handle);
    return (/** @type {Point} */ pixel) => {
      const text = rewrite(this.camera.toPlane(pixel).map((value) => this.camera.spell(value)).join(", "));
      this.#change(rewrite, 0, () => Object.assign(handle.line, { text, note: { isCurve: true } }));
    };
  }

  /** @param {Painter} painter @param {Picture} picture */
  paintTools(painter, picture) {
    paintRegion(painter, picture, new Set(this.#picks.map(({ face }) => face)));
    paintHandles(painter, this.#handles, this.camera);
    byId("overlay").style.cursor = this.pointer && this.#handleAt(this.pointer) ? "move" : "";
  }

  /** @param {Point} pixel */
  #handleAt(pixel) {
    return nearest(this.#handles, this.camera.toPlane(pixel), (1.5 * REACH) / this.camera.scale);
  }

  #findHandles() {
    const all = this.lines.length > MOST_HANDLES ? null : this.lines.flatMap(handlesOf);
    const current = this.lines.filter((line) => line === this.#current);
    this.#handles = all && all.length <= MOST_HANDLES ? all : current.flatMap(handlesOf);
    this.repaint(false);
  }

  /** @param {unknown} subject @param {number} delay @param {() => void} edit */
  #change(subject, delay, edit) {
    if (subject !== this.#changing) this.#history.push(this.lines.map((line) => [line, line.text]));
    this.#changing = subject;
    byId("undo").toggleAttribute("disabled", false);
    edit();
    this.linesChanged(delay);
  }

  #undo() {
    const before = this.#history.pop();
    if (!before) return;
    this.lines = before.map(([line, text]) => Object.assign(line, { text }));
    this.#changing = null;
    byId("undo").toggleAttribute("disabled", this.#history.length === 0);
    this.linesChanged();
  }

  /** @param {number} place */
  #add(place) {
    const line = { ...this.newLine(""), note: { isCurve: false } };
    this.lines = this.lines.toSpliced(place, 0, line);
    this.restyle();
    this.rows.focus(line);
  }

  /** @param {{point: Point, face: number}[]} picks */
  #setPicks(picks) {
    this.#picks = picks;
    const count = new Set(picks.map(({ face }) => face)).size;
    byId("picked").textContent = count ? `${counted(count, "face")} picked` : "Click faces to pick them.";
    for (const id of ["clear", "save-svg", "save-dxf"]) byId(id).toggleAttribute("disabled", count === 0);
    this.repaint(false);
  }

  /** @returns {Question} */
  #question() {
    const lines = this.lines.map((line) => (line.isOn ? line.text : ""));
    const window = this.isAimed ? this.camera.window() : null;
    return { lines, window, picks: this.#picks.map(({ point }) => point), isYDown: this.start.isYDown };
  }

  /** @param {number} delay @param {boolean} isObsolete */
  #drawSoon(delay, isObsolete) {
    clearTimeout(this.#timer);
    document.body.ariaBusy = "true";
    if (delay === 0) this.#pump.ask(isObsolete);
    else this.#timer = setTimeout(() => this.#pump.ask(isObsolete), delay);
  }

  async #draw() {
    const [question, lines, picks] = [this.#question(), [...this.lines], [...this.#picks]];
    /** @type {Answer} */
    const answer = await (await post("/draw", question)).json();
    lines.forEach((line, k) => line.isOn && line.text === question.lines[k] && (line.note = answer.notes[k]));
    picks.forEach((pick, k) => (pick.face = answer.picks[k] ?? -1));
    this.#answered = question;
    this.show(answer.overview, new Picture(answer.drawing, lines));
    this.#setPicks(this.#picks.filter(({ face }) => face >= 0));
    this.#findHandles();
    // The first answer only says where to look.
    if (question.window) this.#fetchLayers();
    else this.#pump.ask(false);
  }

  /** @param {string} cause */
  #failed(cause) {
    const drawn = new Set(this.#answered?.lines);
    const isInterrupted = cause === "cancelled" || cause === "timed out";
    const culprits = this.lines.filter((line) => line.isOn && /^\s*[^\s#]/.test(line.text) && !drawn.has(line.text));
    if (!isInterrupted || culprits.length === 0) return setStatus(`Not drawn: ${cause}`);
    // Otherwise the next pan would start the same computation again.
    const fault = { message: `${cause}; switch it on to try again`, column: null };
    for (const line of culprits) Object.assign(line, { isOn: false, note: { isCurve: true, fault } });
    this.linesChanged();
  }

  /** Each layer comes by itself, so that a slow one holds up nothing. */
  #fetchLayers() {
    const [picture, question] = [this.picture, this.#answered];
    if (!picture || !question) return;
    for (const name of this.layers.wanted().filter((name) => !picture.layers[name])) {
      picture.layers[name] = [];
      const remark = (/** @type {string} */ text) => picture === this.picture && this.layers.remark(name, text);
      const timer = setTimeout(() => remark("computing…"), GRACE);
      post(`/layer/${name}`, question)
        .then(async (response) => ((picture.layers[name] = (await response.json()).marks), ""), causeOf)
        .then((cause) => (clearTimeout(timer), remark(cause === "cancelled" ? "" : cause), this.repaint()));
    }
  }

  #sceneText() {
    return this.lines.map((line) => (line.isOn ? "" : "# ") + line.text).join("\n").trimEnd() + "\n";
  }

  /** @param {string} ending */
  #fileName(ending) {
    return this.start.title.replace(/\.[^.]*$/, "") + ending;
  }

  #saveScene() {
    this.#savedText = this.#sceneText();
    download(this.#fileName(".curves"), new Blob([this.#savedText], { type: "application/octet-stream" }));
  }

  /** @param {string} format */
  async #saveRegion(format) {
    try {
      const response = await post(`/region.${format}`, { ...this.#question(), window: null });
      download(this.#fileName(`-region.${format}`), await response.blob());
    } catch (error) {
      setStatus(`Not saved: ${causeOf(error)}`);
    }
  }
}
