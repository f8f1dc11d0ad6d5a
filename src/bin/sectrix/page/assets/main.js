// Starts the page.

/** @type {Start} */
const start = JSON.parse(byId("start").textContent ?? "");
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

setTheme(prefersDark.matches);
document.title = `${start.title} · Sectrix`;
byId("title").textContent = start.title;

const viewer = start.finished ? new Viewer(start) : new Editor(start);
if (start.finished) viewer.showFinished(start.finished);

prefersDark.onchange = () => (setTheme(prefersDark.matches), viewer.restyle());
byId("theme").onclick = () => (setTheme(document.documentElement.dataset.theme !== "dark"), viewer.restyle());
