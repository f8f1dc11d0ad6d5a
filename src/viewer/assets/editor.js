// What the page does with the engine behind it: edit the scene, and zoom without end.

/** With more control points than this, only those of the curve that is being edited are shown. */
const MOST_HANDLES = 120;

class Editor extends Viewer {
  zoomLimitMessage = "A pixel is now as fine as 64-bit coordinates go. Nearer to the origin they go further.";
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
  /** The text that is safe in a file or a link. */
  #savedText = this.#sceneText();

  /** @param {Start} start @param {Engine} engine */
  constructor(start, engine) {
    super(start);
    this.engine = engine;
    this.pump = new Pump(engine, () => this.#draw(), (cause) => this.#failed(cause));
    this.files = new Files(this);
    this.region = new RegionTools(this);
    document.body.classList.add("editable");
    this.#listen();
    this.region.setPicks([]);
    this.#begin(start.files ?? []);
  }

  /** @param {Upload[]} files */
  async #begin(files) {
    for (const file of files) await this.files.open(file);
    if (this.lines.length === 0) this.#add(0);
    [this.#history, this.#savedText] = [[], this.#sceneText()];
    byId("undo").toggleAttribute("disabled", true);
    this.linesChanged();
  }

  #listen() {
    byId("add").onclick = () => this.#add(this.lines.length);
    byId("undo").onclick = () => this.#undo();
    byId("new").onclick = () => (this.replaceLines([], true), this.#add(0));
    byId("cancel").onclick = () => this.pump.cancel();
    byId("save-scene").onclick = () => this.#saveScene();
    byId("share").onclick = () => this.#share();
    byId("rows").addEventListener("focusin", ({ target }) => {
      this.#current = this.rows.lineOf(target);
      this.#findHandles();
    });
    addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      if (event.key === "s") this.#saveScene();
      else if (event.key === "z" && !isTyping(event)) this.#undo();
      else return;
      event.preventDefault();
    });
    addEventListener("hashchange", () => {
      const shared = sceneInAddress();
      if (!shared || shared.lines.join("\n") === this.#lineTexts().join("\n")) return;
      this.start.isYDown = shared.isYDown;
      this.replaceLines(shared.lines.map((text) => this.newLine(text)), false);
      this.sharedLines = shared.lines;
    });
    addEventListener("beforeunload", (event) => this.#sceneText() !== this.#savedText && event.preventDefault());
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

  /** Whether the scene is still the one that a static page starts with, which a file replaces. */
  showsExample() {
    return !!this.start.isExample && this.#history.length === 0;
  }

  /** One change that can be undone. @param {Line[]} lines @param {boolean} isAimedAgain */
  replaceLines(lines, isAimedAgain) {
    if (isAimedAgain && this.isAimed) {
      this.isAimed = false;
      history.replaceState(null, "", "#");
    }
    this.#change({}, 0, () => (this.lines = lines));
  }

  linesChanged(delay = 0) {
    this.camera.down = (this.files.leading() ?? this.start).isYDown ? 1 : -1;
    byId("result").textContent = "";
    if (this.sharedLines && this.sharedLines.join("\n") !== this.#lineTexts().join("\n")) {
      this.sharedLines = null;
      this.updateAddress();
    }
    super.linesChanged();
    this.files.show();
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
    this.#drawSoon(120, String(this.#answered?.lines) === String(this.question().lines));
  }

  /** @param {Point} pixel */
  click(pixel) {
    const target = this.targetAt(pixel);
    if (target?.kind === "edge" && this.picture) return this.rows.focus(this.picture.linesOf(target.edge)[0]);
    if (target?.kind !== "face") return super.click(pixel);
    if (target.face.bounded || this.overview?.boxed) this.region.toggle(target.face, this.camera.toPlane(pixel));
    else setStatus("An unbounded face cannot be picked, unless the scene has a box.");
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
    paintRegion(painter, picture, new Set(this.region.picks.map(({ face }) => face)));
    paintHandles(painter, this.#handles, this.camera);
    if (this.layers.isOn("loose")) paintRepairs(painter, this.files.repairs(), this.camera);
    byId("overlay").style.cursor = this.pointer && this.#handleAt(this.pointer) ? "move" : "";
  }

  /** @returns {Question} */
  question() {
    const lines = this.lines.map((line) => (line.isOn ? line.text : ""));
    const window = this.isAimed ? this.camera.window() : null;
    return { lines, window, picks: this.region.picks.map(({ point }) => point), isYDown: this.camera.down > 0 };
  }

  /**
   * Asks the engine for something other than a picture. If that fails it says so, and gives null.
   * @param {string} failure @param {string} route @param {object} question
   */
  perform(failure, route, question) {
    return watched(this.engine.ask(route, question)).catch((error) => (setStatus(`${failure}: ${causeOf(error)}`), null));
  }

  /** @param {string} ending @param {string} text */
  save(ending, text) {
    download(this.start.title.replace(/\.[^.]*$/, "") + ending, new Blob([text], { type: "application/octet-stream" }));
  }

  /** @param {Point} pixel */
  #handleAt(pixel) {
    return nearest(this.#handles, this.camera.toPlane(pixel), (1.5 * REACH) / this.camera.scale);
  }

  #findHandles() {
    // The points of a drawing or a result would hide its loose ends and its corners.
    const all = this.lines.length > MOST_HANDLES ? null : this.lines.filter((line) => !line.group).flatMap(handlesOf);
    const current = this.lines.filter((line) => line === this.#current);
    const isAllShown = all && all.length <= MOST_HANDLES && !this.#current?.group;
    this.#handles = isAllShown ? all : current.flatMap(handlesOf);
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

  /** @param {number} delay @param {boolean} isObsolete */
  #drawSoon(delay, isObsolete) {
    clearTimeout(this.#timer);
    setBusy(this, delay > 0);
    if (delay === 0) this.pump.ask(isObsolete);
    else this.#timer = setTimeout(() => this.#drawSoon(0, isObsolete), delay);
  }

  async #draw() {
    const [question, lines, picks] = [this.question(), [...this.lines], [...this.region.picks]];
    /** @type {Answer} */
    const answer = JSON.parse(await this.engine.ask("draw", question));
    // The camera is to be aimed by the newest scene, whose picture is on its way.
    if (!this.isAimed && String(question.lines) !== String(this.question().lines)) return;
    lines.forEach((line, k) => line.isOn && line.text === question.lines[k] && (line.note = answer.notes[k]));
    picks.forEach((pick, k) => (pick.face = answer.picks[k] ?? -1));
    this.#answered = question;
    this.show(answer.overview, new Picture(answer.drawing, lines));
    this.region.setPicks(this.region.picks.filter(({ face }) => face >= 0));
    this.#findHandles();
    // The first answer only says where to look.
    if (question.window) this.#fetchLayers();
    else this.pump.ask(false);
  }

  /** @param {string} cause */
  #failed(cause) {
    const drawn = new Set(this.#answered?.lines);
    const isInterrupted = cause === "cancelled" || cause === "timed out";
    const culprits = this.lines.filter((line) => line.isOn && /^\s*[^\s#]/.test(line.text) && !drawn.has(line.text));
    if (!isInterrupted || culprits.length === 0) return (this.restyle(), setStatus(`Not drawn: ${cause}`));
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
      this.engine
        .ask(`layer/${name}`, name === "filled" ? this.region.question({ window: question.window }) : question)
        .then((answer) => ((picture.layers[name] = JSON.parse(answer).marks), ""), causeOf)
        .then((cause) => (clearTimeout(timer), remark(cause === "cancelled" ? "" : cause), this.repaint()));
    }
  }

  /** A curve that is switched off becomes a comment. */
  #lineTexts() {
    return this.lines.map((line) => (line.isOn ? "" : "# ") + line.text);
  }

  #sceneText() {
    return this.#lineTexts().join("\n").trimEnd() + "\n";
  }

  #saveScene() {
    this.save(".curves", (this.#savedText = this.#sceneText()));
  }

  async #share() {
    const lines = this.#lineTexts();
    if (addressOf(this.camera, lines).length > LONGEST_LINK) return setStatus("This scene is too long for a link; save it.");
    [this.sharedLines, this.#savedText] = [lines, this.#sceneText()];
    this.updateAddress();
    const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    setStatus(isCopied ? "The link is copied." : "The address of this page now holds the scene.");
  }
}
