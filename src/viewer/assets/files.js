// Files that are dropped or chosen, and the lines that they become.

/**
 * Lines that are one operand together: those of a drawing, or of a result.
 * @typedef {object} Group
 * @property {?Upload} frame The drawing whose page and units the lines are in.
 * @property {boolean} isYDown
 * @property {{upload: Upload, opened: Opened}} [file]
 */

/** In base 64, a file must fit in a question to the server. */
const LARGEST_FILE = 16 << 20;

class Files {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const chooser = inputById("chooser");
    byId("open").onclick = () => chooser.click();
    chooser.onchange = () => this.#readAll([...(chooser.files ?? [])]).finally(() => (chooser.value = ""));
    byId("snap").onchange = () => this.#repairAgain();
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#readAll([...event.dataTransfer.files]);
    });
  }

  /** The first drawing's group, whose frame the whole scene has. */
  leading() {
    return this.editor.lines.find((line) => line.group?.frame)?.group;
  }

  /** Adds a file's lines to the scene, in place of those of `old`. @param {Upload} upload @param {Group} [old] */
  async open(upload, old) {
    const { editor } = this;
    const leading = this.leading();
    const answer = await editor.perform(`${upload.name} is not opened`, "open", { file: upload, frame: leading?.frame });
    if (answer === null) return;
    /** @type {Opened} */
    const opened = JSON.parse(answer);
    const { frame, isYDown } = leading ?? { frame: upload, isYDown: opened.isYDown };
    const group = opened.isDrawing ? { frame, isYDown, file: { upload, opened } } : undefined;
    const added = opened.lines.map((text) => ({ ...editor.newLine(text), group }));
    const place = old ? editor.lines.findIndex((line) => line.group === old) : -1;
    const kept = editor.lines.filter((line) => (old ? line.group !== old : line.text.trim() !== "" && !editor.showsExample()));
    if (kept.length === 0) editor.setTitle(upload.name);
    inputById("snap").value = String(upload.snap ?? "");
    if (opened.isDrawing) editor.layers.set("loose", true);
    editor.replaceLines(place < 0 ? [...kept, ...added] : [...kept.slice(0, place), ...added, ...kept.slice(place)], !old);
    if (added.length === 0) setStatus([`${upload.name} has no curves`, ...opened.warnings].join("; "));
  }

  /** Shows what the reader has said about the drawings in the scene. */
  show() {
    const files = this.#groups().flatMap((group) => group.file ?? []);
    const notes = files.flatMap(({ upload, opened }) => opened.warnings.map((warning) => `${upload.name}: ${warning}`));
    byId("drawings").hidden = files.length === 0;
    byId("warnings").replaceChildren(...notes.map((note) => element("li", {}, note)));
  }

  /** Where gaps were closed. */
  repairs() {
    return this.#groups().flatMap((group) => group.file?.opened.repairs ?? []);
  }

  #groups() {
    return [...new Set(this.editor.lines.flatMap((line) => line.group ?? []))];
  }

  /** @param {File[]} files */
  async #readAll(files) {
    setBusy(files, true);
    for (const file of files) {
      try {
        if (file.size > LARGEST_FILE) throw new Error(`the viewer takes files of up to ${LARGEST_FILE >> 20} MiB`);
        await this.open({ name: file.name, data: await toBase64(file), snap: numberIn("snap") });
      } catch (error) {
        setStatus(`${file.name} is not opened: ${causeOf(error)}`);
      }
    }
    setBusy(files, false);
  }

  async #repairAgain() {
    for (const group of this.#groups()) {
      if (group.file) await this.open({ ...group.file.upload, snap: numberIn("snap") }, group);
    }
  }
}

/** @param {Blob} blob */
async function toBase64(blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return btoa(text);
}
