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
  const head = create("tr");
  const body = create("tbody");
  scroller.append(create("table", {}, create("thead", {}, head), body));
  let source;
  const menus = () => [...head.querySelectorAll("select")];
  head.addEventListener("change", () => kept.set({ source, roles: menus().map(({ value }) => value) }));
  // The menus outlive a rerun, since one of them may be open.
  const drawMenus = whenChanged(([choices, count]) => {
    const menu = (_role, index) =>
      select(choices, { "aria-label": _("Column {number} holds", { number: index + 1 }) });
    const cells = Array.from({ length: count }, menu).map((each) => create("th", { scope: "col" }, each));
    head.replaceChildren(create("td"), ...cells);
  });
  const drawRows = whenChanged((rows) => body.replaceChildren(...rows.map(rowElement)));
  const update = (/** @type {Content} */ content) => {
    source = content.source;
    drawMenus([content.choices, content.roles.length]);
    // Python may be answering an earlier choice, and must not undo those made since.
    const chosen = kept.value?.source === source ? kept.value.roles : null;
    for (const [index, menu] of menus().entries()) menu.value = chosen?.[index] ?? content.roles[index];
    title.textContent = content.title;
    reset.hidden = !content.corrected;
    notes.replaceChildren(...content.notes.map((note) => create("li", {}, note)));
    drawRows(content.rows);
  };
  const element = create(
    "section",
    {},
    create("div", { class: "nm-toolbar" }, title, reset),
    scroller,
    notes,
  );
  return { element, update };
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
