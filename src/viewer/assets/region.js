// The region: the picked faces, or else what the shapes fill. It can be combined, offset and saved.

class RegionTools {
  /** @type {{point: Point, face: number}[]} */
  picks = [];

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    byId("clear").onclick = () => this.setPicks([]);
    for (const format of ["svg", "dxf"]) byId(`save-${format}`).onclick = () => this.#save(format);
    for (const name of ["union", "intersection", "difference", "xor"]) byId(name).onclick = () => this.#operate(name, {});
    byId("offset").onclick = () => {
      const distance = numberIn("distance");
      if (distance === null) return setStatus("Give a distance; a negative one shrinks the region.");
      this.#operate("offset", { distance, join: inputById("join").value });
    };
  }

  /** @param {Face} face @param {Point} point */
  toggle({ number }, point) {
    const others = this.picks.filter(({ face }) => face !== number);
    this.setPicks(others.length < this.picks.length ? others : [...others, { point, face: number }]);
  }

  /** @param {{point: Point, face: number}[]} picks */
  setPicks(picks) {
    this.picks = picks;
    const count = new Set(picks.map(({ face }) => face)).size;
    byId("picked").textContent = count ? `${counted(count, "face")} picked` : "What the shapes fill, or click faces to pick them.";
    byId("clear").toggleAttribute("disabled", count === 0);
    this.editor.repaint(false);
  }

  /** The question about the region. Each drawing, each result and each other line is one shape. @param {Partial<Question>} changes */
  question(changes) {
    const { editor } = this;
    const places = [...editor.lines.keys()].filter((k) => editor.lines[k].isOn);
    const shapes = [...Map.groupBy(places, (k) => editor.lines[k].group ?? k).values()].map((lines) => {
      const file = editor.lines[lines[0]].group?.file;
      const read = file?.opened.lines;
      const isIntact = read?.length === lines.length && lines.every((place, k) => editor.lines[place].text === read[k]);
      return { lines, isDrawing: !!file, file: isIntact ? file?.upload : null };
    });
    return { scene: { ...editor.question(), ...changes }, shapes, frame: editor.files.leading()?.frame };
  }

  /** The result becomes a line, and the other curves are switched off. @param {string} name @param {object} settings */
  async #operate(name, settings) {
    const { editor } = this;
    const answer = await editor.perform(`No ${name}`, `operate/${name}`, { ...this.question({ window: null }), ...settings });
    if (answer === null) return;
    /** @type {{lines: string[], area: number}} */
    const { lines, area } = JSON.parse(answer);
    if (lines.length === 0) return setStatus(`The ${name} is empty.`);
    const group = { frame: editor.files.leading()?.frame ?? null, isYDown: editor.camera.down > 0 };
    const before = editor.lines.map((line) => (line.note.isCurve ? { ...line, isOn: false } : line));
    this.setPicks([]);
    editor.layers.set("filled", true);
    editor.replaceLines([...before, ...lines.map((text) => ({ ...editor.newLine(text), group }))], false);
    byId("result").textContent = `The ${name} has area ${Number(area.toPrecision(9))}.`;
  }

  /** @param {string} format */
  async #save(format) {
    const text = await this.editor.perform("Not saved", `region.${format}`, this.question({ window: null }));
    if (text !== null) this.editor.save(`-region.${format}`, text);
  }
}
