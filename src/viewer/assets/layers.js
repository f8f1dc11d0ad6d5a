// The switches of the layers.

/** The layers that the engine computes. */
const COMPUTED_LAYERS = {
  filled: "What shapes fill",
  cells: "Subdivision",
  boxes: "R-tree boxes",
  singular: "Singular points",
  flexes: "Flexes",
  splines: "Spline polygons",
};

/** The layers that the page makes from the picture. */
const OWN_LAYERS = { faces: "Face colours", vertices: "Vertices", axes: "Axes", loose: "Loose ends" };

class LayerPanel {
  /** @type {Map<string, {toggle: HTMLInputElement, remark: HTMLElement}>} */
  #switches = new Map();

  /** @param {() => void} changed */
  constructor(changed) {
    for (const [name, label] of Object.entries({ ...OWN_LAYERS, ...COMPUTED_LAYERS })) {
      const checked = name in OWN_LAYERS && name !== "loose";
      const toggle = element("input", { type: "checkbox", name, checked, onchange: changed });
      const remark = element("small", {});
      this.#switches.set(name, { toggle, remark });
      byId("layers").append(element("label", { className: name === "filled" ? "live" : "" }, toggle, label, remark));
    }
  }

  /** @param {string} name */
  isOn(name) {
    return !!this.#switches.get(name)?.toggle.checked;
  }

  /** @param {string} name @param {boolean} isOn */
  set(name, isOn) {
    const entry = this.#switches.get(name);
    if (entry) entry.toggle.checked = isOn;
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
