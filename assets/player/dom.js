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

/** @param {string} text */
export function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Runs `task` once the next frame is on screen, to keep it off a key press's path. @param {() => void} task */
export function afterPaint(task) {
  requestAnimationFrame(() => requestAnimationFrame(task));
}

/**
 * Shrinks each formula that is wider than its line; past the limit of legibility, it scrolls.
 * @param {Iterable<HTMLElement>} boxes Each holds one formula and hides its overflow.
 */
export function shrinkToFit(boxes) {
  const smallest = 0.72;
  const all = [...boxes];
  for (const box of all) box.style.fontSize = "";
  const shares = all.map((box) =>
    box.scrollWidth > box.clientWidth ? box.clientWidth / box.scrollWidth : 1,
  );
  all.forEach((box, index) => {
    if (shares[index] < 1) box.style.fontSize = `${Math.max(smallest, shares[index] - 0.02)}em`;
  });
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
