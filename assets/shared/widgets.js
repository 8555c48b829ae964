/** Marks, buttons and menus that the activities share. */

import { create } from "./dom.js";
import { _ } from "./i18n.js";

/** @typedef {"right" | "wrong" | "unreadable" | "waiting" | "unneeded" | "unchecked" | "partly"} Mark */

/** @type {Record<Mark, string>} */
export const ICONS = {
  right: "✓",
  wrong: "✗",
  unreadable: "?",
  waiting: "…",
  unneeded: "–",
  unchecked: "?",
  partly: "◐",
};

/** @param {Mark} mark */
export function markName(mark) {
  return {
    right: _("right"),
    wrong: _("wrong"),
    unreadable: _("unreadable"),
    waiting: _("cannot judge yet"),
    unneeded: _("not needed"),
    unchecked: _("not checked"),
    partly: _("partly checked"),
  }[mark];
}

/** @param {string} label @param {() => void} onClick @param {Record<string, string>} [attributes] */
export function button(label, onClick, attributes = {}) {
  const element = create("button", { type: "button", class: "nm-action", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** @param {[string, string][]} choices Values and their labels. @param {Record<string, string>} [attributes] */
export function select(choices, attributes = {}) {
  return create("select", attributes, ...choices.map(([value, label]) => create("option", { value }, label)));
}

/** @param {{name: string, text: string}} file */
export function downloadCsv({ name, text }) {
  // Excel needs the byte-order mark to see UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Wraps `draw` so that it runs only for new content. @param {(content: any) => void} draw */
export function whenChanged(draw) {
  let drawn;
  return (content) => {
    const description = JSON.stringify(content);
    if (description === drawn) return;
    drawn = description;
    draw(content);
  };
}
