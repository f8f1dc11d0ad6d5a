// Starts the page.

/** @type {Start} */
const given = JSON.parse(byId("start").textContent ?? "");
const shared = given.finished ? null : sceneInAddress();
const start = shared ? { ...given, ...shared, title: "scene", files: [], isExample: false } : given;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

setTheme(prefersDark.matches);
const viewer = start.finished ? new Viewer(start) : new Editor(start, start.isServed ? new ServerEngine() : new WorkerEngine());
viewer.sharedLines = shared?.lines ?? null;
if (start.finished) viewer.showFinished(start.finished);

prefersDark.onchange = () => (setTheme(prefersDark.matches), viewer.restyle());
byId("theme").onclick = () => (setTheme(document.documentElement.dataset.theme !== "dark"), viewer.restyle());
