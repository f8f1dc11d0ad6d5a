// The switches of the layers.

/** The layers that the engine computes. */
const COMPUTED_LAYERS = {
  cells: "Subdivision",
  boxes: "R-tree boxes",
  singular: "Singular points",
  flexes: "Flexes",
  splines: "Spline polygons",
};

class LayerPanel {
  /** @type {Map<string, {toggle: HTMLInputElement, remark: HTMLElement}>} */
  #switches = new Map();

  /** @param {() => void} changed */
  constructor(changed) {
    for (const [name, label] of Object.entries({ faces: "Face colours", vertices: "Vertices", ...COMPUTED_LAYERS })) {
      const toggle = element("input", { type: "checkbox", name, checked: !(name in COMPUTED_LAYERS), onchange: changed });
      const remark = element("small", {});
      this.#switches.set(name, { toggle, remark });
      byId("layers").append(element("label", {}, toggle, label, remark));
    }
  }

  /** @param {string} name */
  isOn(name) {
    return !!this.#switches.get(name)?.toggle.checked;
  }

  /** The computed layers that are switched on. */
  wanted() {
    return Object.keys(COMPUTED_LAYERS).filter((name) => this.isOn(name));
  }

  /** @param {Picture} picture */
  marks(picture) {
    const marks = this.wanted().flatMap((name) => picture.layers[name] ?? []);
    return marks.filter(({ line }) => line === undefined || picture.lines[line].isOn);
  }

  /** @param {string} name @param {string} text */
  remark(name, text, isAvailable = true) {
    const entry = this.#switches.get(name);
    if (!entry) return;
    entry.remark.textContent = text;
    entry.toggle.disabled = !isAvailable;
  }
}
