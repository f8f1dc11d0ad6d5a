// The list of the scene's lines.

/**
 * @typedef {object} RowActions
 * @property {(line: Line) => void} switched
 * @property {(line: ?Line) => void} pointed
 * @property {(line: Line, text: string) => void} [typed] Without this the rows cannot be edited.
 * @property {(line: Line) => void} [deleted]
 * @property {(after: Line) => void} [added]
 */

const ROWS_AT_ONCE = 200;

class Rows {
  /** @type {Map<Line, Row>} */
  #rows = new Map();
  #limit = ROWS_AT_ONCE;
  /** @type {Line[]} */
  #lines = [];

  /** @param {RowActions} actions */
  constructor(actions) {
    this.actions = actions;
    byId("more").onclick = () => {
      this.#limit += 5 * ROWS_AT_ONCE;
      this.show(this.#lines);
    };
  }

  /** Rows that stay are not touched, so that they keep the focus. @param {Line[]} lines */
  show(lines) {
    // The rows that are too far down are left out, but not one that is wrong or being typed.
    const isShown = (/** @type {Line} */ line, /** @type {number} */ k) =>
      k < this.#limit || !!line.note.fault || this.#rows.has(line) || k === lines.length - 1;
    const rows = new Map(lines.filter(isShown).map((line) => [line, this.#rows.get(line) ?? new Row(line, this.actions)]));
    for (const [line, row] of this.#rows) if (!rows.has(line)) row.item.remove();
    [...rows.values()].forEach((row, k) => {
      const present = byId("rows").children[k] ?? null;
      if (present !== row.item) byId("rows").insertBefore(row.item, present);
      row.update();
    });
    [this.#rows, this.#lines] = [rows, lines];
    byId("more").hidden = rows.size === lines.length;
    byId("more").textContent = `Show more (${counted(lines.length - rows.size, "line")} not listed)`;
  }

  /** @param {Line[]} lines */
  light(lines) {
    for (const [line, row] of this.#rows) row.item.classList.toggle("lit", lines.includes(line));
  }

  /** @param {?EventTarget} field */
  lineOf(field) {
    return [...this.#rows.values()].find((row) => row.field === field)?.line ?? null;
  }

  /** @param {Line} line */
  focus(line) {
    if (!this.#rows.has(line)) this.#rows.set(line, new Row(line, this.actions));
    this.show(this.#lines);
    this.#rows.get(line)?.field.focus();
  }
}

class Row {
  /** @param {Line} line @param {RowActions} actions */
  constructor(line, { switched, pointed, typed, deleted, added }) {
    this.line = line;
    this.toggle = element("input", { type: "checkbox", title: "On or off", ariaLabel: "On or off" });
    this.toggle.onchange = () => switched(line);
    this.field = element("textarea", { rows: 1, spellcheck: false, readOnly: !typed, ariaLabel: "A line of the scene" });
    this.field.oninput = () => typed?.(line, this.field.value);
    this.field.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      added?.(line);
    };
    const remove = element("button", { className: "plain live", title: "Delete", ariaLabel: "Delete" }, "×");
    remove.onclick = () => deleted?.(line);
    this.fault = element("div", { className: "fault", role: "alert" });
    this.item = element("li", {}, this.toggle, this.field, remove, this.fault);
    this.item.onpointerenter = () => pointed(line);
    this.item.onpointerleave = () => pointed(null);
  }

  update() {
    const { text, isOn, note } = this.line;
    if (this.field.value !== text) this.field.value = text;
    this.field.placeholder = this.item.nextSibling ? "" : "x^2 + y^2 = 1";
    this.toggle.checked = isOn;
    this.item.classList.toggle("off", !isOn);
    this.item.classList.toggle("other", isOn && !note.isCurve);
    this.item.style.setProperty("--colour", colour("curves", this.line.colour));
    this.fault.hidden = !note.fault;
    if (note.fault) this.fault.replaceChildren(excerpt(text, note.fault.column), note.fault.message);
  }
}

/** The text around a column, with that character marked. @param {string} text @param {?number} column */
function excerpt(text, column) {
  if (!column) return "";
  const letters = [...text];
  const before = letters.slice(Math.max(0, column - 21), column - 1).join("");
  const after = letters.slice(column, column + 20).join("");
  return element("code", {}, (column > 21 ? "…" : "") + before, element("mark", {}, letters[column - 1] ?? " "), after);
}
