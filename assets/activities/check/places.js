// @ts-check
/** Leads from the report to a place in the marked work, which is a view of its own. */

import { button } from "../../shared/widgets.js";

/** @typedef {{sheet: number, row: number, column: number, start: number}} Target All count from 0. */

/** @type {Set<(target: Target) => void>} */
const listeners = new Set();

/** @param {(target: Target) => void} listener @param {AbortSignal} signal */
export function onShowPlace(listener, signal) {
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}

/** A button that leads to `target`, or plain text if there is none. @param {string} text @param {Target | null} target */
export function placeLink(text, target) {
  if (!target) return text;
  const show = () => {
    for (const listener of listeners) listener(target);
  };
  return button(text, show, { class: "nm-place" });
}
