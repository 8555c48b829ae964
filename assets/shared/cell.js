/** One cell, with its label and its mark. The worksheet and Practice share it. */

import { create, createFromHtml } from "./dom.js";
import { ICONS, markName, select } from "./widgets.js";

/**
 * @typedef {object} Cell
 * @property {string} id
 * @property {string} label Trusted HTML.
 * @property {string} name The same in plain words.
 * @property {string} placeholder
 * @property {[string, string][]} choices If there are any, the cell is a menu.
 */

/** @param {Cell} cell @param {number} longest @returns {HTMLElement[]} The label, and the cell. */
export function cellParts({ id, label, name, placeholder, choices }, longest) {
  const common = { id: `nm-cell-${id}`, name: id, "aria-label": name, "aria-describedby": `nm-mark-${id}` };
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "next" };
  const field = choices.length
    ? select([["", placeholder], ...choices], common)
    : create("input", { ...common, ...typing, type: "text", maxlength: longest, placeholder });
  const badge = create("span", { class: "nm-badge", id: `nm-mark-${id}` });
  return [
    createFromHtml("label", { for: common.id }, label),
    create("span", { class: "nm-cell" }, field, badge),
  ];
}

/** @param {HTMLElement} cell @param {import("./widgets.js").Mark | undefined} mark */
export function markCell(cell, mark) {
  const [field, badge] = cell.children;
  cell.classList.toggle("nm-blank", field.value === "");
  if (cell.dataset.mark === (mark ?? "")) return;
  cell.dataset.mark = mark ?? "";
  badge.textContent = mark ? `${ICONS[mark]} ${markName(mark)}` : "";
  field.setAttribute("aria-invalid", ["wrong", "unreadable"].includes(mark));
}
