/** A table as it was read: a menu over each column for its role, and a mark on each judged cell. */

import { create } from "../player/dom.js";
import { _ } from "../player/i18n.js";
import { button, ICONS, markName, select, whenChanged } from "./parts.js";

/**
 * @typedef {{number: number, kind: "header" | "data" | "skipped", cells: string[], marks: string[]}} Row
 *
 * @typedef {object} Content
 * @property {string} source Names the table, so that one table's corrections are not put on another.
 * @property {string} title
 * @property {string[]} notes
 * @property {string[]} roles One for each column.
 * @property {[string, string][]} choices
 * @property {boolean} corrected
 * @property {Row[]} rows
 */

/** @param {import("./bridge.js").Host} host @returns {import("./bridge.js").View} */
export function createView({ kept }) {
  const title = create("p", { class: "nm-grid-title" });
  const reset = button(_("Guess the columns again"), () => kept.set(null));
  const notes = create("ul", { class: "nm-notes" });
  const scroller = create("div", {
    class: "nm-grid",
    tabindex: 0,
    role: "region",
    "aria-label": _("Your table, as read"),
  });
  const draw = (/** @type {Content} */ content) => {
    const focused = [...scroller.querySelectorAll("select")].indexOf(document.activeElement);
    const correct = () => kept.set({ source: content.source, roles: menus.map(({ value }) => value) });
    const menus = content.roles.map((role, index) => {
      const menu = select(content.choices, {
        "aria-label": _("Column {number} holds", { number: index + 1 }),
      });
      menu.value = role;
      menu.addEventListener("change", correct);
      return menu;
    });
    title.textContent = content.title;
    reset.hidden = !content.corrected;
    notes.replaceChildren(...content.notes.map((note) => create("li", {}, note)));
    const head = create("tr", {}, create("td"), ...menus.map((menu) => create("th", { scope: "col" }, menu)));
    const body = create("tbody", {}, ...content.rows.map(rowElement));
    scroller.replaceChildren(create("table", {}, create("thead", {}, head), body));
    menus[focused]?.focus({ preventScroll: true });
  };
  const element = create(
    "section",
    {},
    create("div", { class: "nm-toolbar" }, title, reset),
    scroller,
    notes,
  );
  return { element, update: whenChanged(draw) };
}

/** @param {Row} row */
function rowElement({ number, kind, cells, marks }) {
  const cell = (text, column) => {
    const mark = marks[column];
    if (!mark) return create("td", {}, text);
    const icon = create("span", { role: "img", "aria-label": markName(mark) }, ICONS[mark]);
    return create("td", { "data-mark": mark, title: markName(mark) }, text, icon);
  };
  return create(
    "tr",
    { "data-kind": kind },
    create("th", { scope: "row" }, String(number)),
    ...cells.map(cell),
  );
}
