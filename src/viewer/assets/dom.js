// Elements, colours and downloads. Text only ever enters the page as text nodes.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** The number in a field; null if there is none. @param {string} id */
function numberIn(id) {
  const number = inputById(id).valueAsNumber;
  return Number.isFinite(number) ? number : null;
}

/** Whether a key is meant for a field. @param {KeyboardEvent} event */
function isTyping({ target }) {
  return target instanceof Element && target.matches("textarea, select, [type=number]");
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {number} count @param {string} one @param {string} many */
function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @type {Map<string, string[]>} */
const palettes = new Map();

/** A colour of the style sheet, or one of a list of them. @param {string} name */
function colour(name, index = 0) {
  const list = palettes.get(name) ?? getComputedStyle(document.body).getPropertyValue(`--${name}`).trim().split(/\s+/);
  palettes.set(name, list);
  return list[index % list.length];
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  palettes.clear();
}

/** @param {string} name @param {Blob} contents */
function download(name, contents) {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** What the page is waiting for. */
const awaited = new Set();

/** @param {unknown} subject @param {boolean} isBusy */
function setBusy(subject, isBusy) {
  if (isBusy) awaited.add(subject);
  else awaited.delete(subject);
  document.body.ariaBusy = String(awaited.size > 0);
}

/** @type {number | undefined} */
let statusTimer;

/** Shows a message over the picture, or none. One that cannot be cancelled goes by itself. @param {string} message */
function setStatus(message, canCancel = false) {
  clearTimeout(statusTimer);
  byId("message").textContent = message;
  byId("status").hidden = !message;
  byId("cancel").hidden = !canCancel;
  if (message && !canCancel) statusTimer = setTimeout(() => setStatus(""), 6000 + 50 * message.length);
}
