/** Small helpers for building the page. */

/**
 * @param {string} tag @param {Record<string, string | number>} [attributes]
 * @param {...(Node | string)} children Strings stay text.
 * @returns {HTMLElement}
 */
export function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {string} html Trusted. */
export function createFromHtml(tag, attributes, html) {
  const element = create(tag, attributes);
  element.innerHTML = html;
  return element;
}

/** @param {string} label @param {() => void} onClick @param {Record<string, string>} [attributes] */
export function createButton(label, onClick, attributes = {}) {
  const element = create("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => onClick());
  return element;
}

/** @param {ArrayLike<Element>} buttons @param {number | null} chosen The index of the one that is pressed. */
export function showPressed(buttons, chosen) {
  for (const [index, each] of Array.from(buttons).entries())
    each.setAttribute("aria-pressed", index === chosen);
}

/** @param {string} text */
export function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Runs `task` once the next frame is on screen, to keep it off a key press's path. @param {() => void} task */
export function afterPaint(task) {
  // By way of a timer: a slow frame is followed at once by the next, while it is still being drawn.
  requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(task)));
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
