// The mouse, the fingers and the keys, turned into what they mean.

/**
 * @typedef {object} GestureActions
 * @property {(pixel: ?Point) => void} point
 * @property {(pixel: Point) => void} click
 * @property {(pixel: Point) => ?((pixel: Point) => void)} grab What to do with a drag from here, if it is not a pan.
 * @property {(pixels: Point) => void} pan
 * @property {(factor: number, pixel?: Point) => void} zoom
 * @property {() => void} home
 */

/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK = 4;

/** @param {HTMLElement} surface @param {GestureActions} actions */
function listenToGestures(surface, actions) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {?{start: Point, hasMoved: boolean, drag: ?((pixel: Point) => void)}} */
  let press = null;

  /** @param {MouseEvent} event @returns {Point} */
  const pixelOf = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  /** @param {Point} a @param {Point} b */
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    const start = pixelOf(event);
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, start);
    press = pointers.size === 1 ? { start, hasMoved: false, drag: actions.grab(start) } : { start, hasMoved: true, drag: null };
  };
  surface.onpointermove = (event) => {
    const [here, last] = [pixelOf(event), pointers.get(event.pointerId)];
    if (!press || !last) return actions.point(here);
    press.hasMoved ||= distance(here, press.start) > CLICK_SLACK;
    if (!press.hasMoved) return;
    pointers.set(event.pointerId, here);
    actions.point(null);
    if (press.drag) return press.drag(here);
    actions.pan([(here[0] - last[0]) / pointers.size, (here[1] - last[1]) / pointers.size]);
    const other = [...pointers.values()].find((pixel) => pixel !== here);
    if (!other || distance(last, other) === 0) return;
    actions.zoom(distance(here, other) / distance(last, other), [(here[0] + other[0]) / 2, (here[1] + other[1]) / 2]);
  };
  surface.onpointerup = surface.onpointercancel = (event) => {
    if (!pointers.delete(event.pointerId) || event.type !== "pointerup" || press?.hasMoved) return;
    actions.point(pixelOf(event));
    actions.click(pixelOf(event));
  };
  surface.onpointerleave = (event) => event.pointerType === "touch" || actions.point(null);
  surface.onwheel = (event) => {
    event.preventDefault();
    // A pinch on a touch pad comes as small steps of the wheel with the control key.
    const steps = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    actions.zoom(2 ** -Math.max(-2, Math.min(2, steps / 200)), pixelOf(event));
  };

  /** @type {Record<string, () => void>} */
  const keys = {
    "+": () => actions.zoom(2),
    "=": () => actions.zoom(2),
    "-": () => actions.zoom(1 / 2),
    0: actions.home,
    ArrowLeft: () => actions.pan([60, 0]),
    ArrowRight: () => actions.pan([-60, 0]),
    ArrowUp: () => actions.pan([0, 60]),
    ArrowDown: () => actions.pan([0, -60]),
  };
  addEventListener("keydown", (event) => {
    if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("zoom-in").onclick = keys["+"];
  byId("zoom-out").onclick = keys["-"];
  byId("home").onclick = actions.home;
}
