// @ts-check
/** Pieces that several elements have. A label comes from pages/browser/markdown.py, as HTML. */

import { create } from "../../../shared/dom.js";

/**
 * An element that hosts/streamlit/ knows by this name.
 * @param {string} name @param {string} [tag] @param {Record<string, string | number>} [attributes]
 * @param {...(Node | string)} children
 */
export function hook(name, tag = "div", attributes = {}, ...children) {
  return create(tag, { "data-testid": name, ...attributes }, ...children);
}

/** @param {string} name */
export function icon(name) {
  return create("span", { "data-icon": name, "aria-hidden": "true" });
}

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/** Only if it has changed, so that a press or a selection in it lasts. @param {Element} element @param {string} html */
export function setHtml(element, html) {
  if (written.get(element) === html) return false;
  written.set(element, html);
  element.innerHTML = html;
  return true;
}

/** The inside of a button or a link. @param {import("./block.js").Node} node */
export function faceOf({ label, icon: name, isIconLast }) {
  const parts = [
    name ? `<span data-icon="${name}"></span>` : "",
    `<div data-testid="stMarkdownContainer">${label}</div>`,
  ];
  return `<div>${(isIconLast ? parts.reverse() : parts).join("")}</div>`;
}

/** A field's label, which also names its control. @param {HTMLElement} control */
export function labelFor(control) {
  const words = hook("stMarkdownContainer");
  const element = hook("stWidgetLabel", "div", { "aria-hidden": "true" }, words);
  element.addEventListener("click", () => control.focus());
  const update = (/** @type {import("./block.js").Node} */ { label, hidesLabel }) => {
    if (setHtml(words, label)) control.setAttribute("aria-label", words.textContent ?? "");
    element.hidden = Boolean(hidesLabel);
  };
  return { element, update };
}
