/** Marks, buttons and menus that the activities share. */

import { create, createButton } from "./dom.js";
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
  return createButton(label, onClick, { class: "nm-action", ...attributes });
}

/** @param {[string, string][]} choices Values and their labels. @param {Record<string, string>} [attributes] */
export function select(choices, attributes = {}) {
  return create("select", attributes, ...choices.map(([value, label]) => create("option", { value }, label)));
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
