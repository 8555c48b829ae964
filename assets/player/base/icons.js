/** The buttons' pictures, as strokes on a 24 × 24 grid. */

import { createFromHtml } from "../../shared/dom.js";

const PATHS = {
  first: "M6 6v12M18 6l-7 6 7 6z",
  previousIteration: "M12 6l-6 6 6 6M19 6l-6 6 6 6",
  back: "M15 6l-6 6 6 6",
  play: "M8 5.5v13l11-6.5z",
  pause: "M7.5 6h2v12h-2zM14.5 6h2v12h-2z",
  forward: "M9 6l6 6-6 6",
  nextIteration: "M12 6l6 6-6 6M5 6l6 6-6 6",
  last: "M18 6v12M6 6l7 6-7 6z",
  turn: "M19 12a7 7 0 1 1-2-5M18 3v5h-5",
  zoomIn: "M12 6v12M6 12h12",
  zoomOut: "M6 12h12",
  follow: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 9l3 5.5H9z",
};

/** @param {keyof PATHS} name */
export function iconHtml(name) {
  return `<svg class="nm-icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${PATHS[name]}"/></svg>`;
}

/** @param {keyof PATHS} name @param {string} label @param {() => void} onClick @param {string} [keys] */
export function iconButton(name, label, onClick, keys) {
  const title = keys ? `${label} (${keys})` : label;
  const attributes = { type: "button", class: "nm-button", "data-action": name, "aria-label": label, title };
  const button = createFromHtml("button", attributes, iconHtml(name));
  button.addEventListener("click", onClick);
  return button;
}
