// @ts-check
/** Pasted or uploaded work as it was read, one sheet at a time. */

import { create, showPressed } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button, ICONS, markName, whenChanged } from "../../shared/widgets.js";
import { createColumnMenus } from "./column_menus.js";
import { elementAt, legendItems, rowElement } from "./marked_rows.js";
import { onShowPlace } from "./places.js";
import { checkView } from "./view.js";

/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {import("../../shared/widgets.js").Mark | null} mark
 * @property {string} title
 * @property {string[]} roles One for each column.
 * @property {(import("./marked_rows.js").Row | import("./marked_rows.js").Gap)[]} rows
 *
 * @typedef {Omit<import("./column_menus.js").Columns, "roles"> & {sheets: Sheet[], opening: number}} Content
 */

export default checkView("marked_work", createPanel);

/** @param {import("./view.js").Context} host @returns {import("./view.js").Panel} */
function createPanel({ kept, signal }) {
  /** @type {Content | undefined} */
  let content;
  let current = 0;
  const tabs = create("div", { class: "nm-sheets", role: "group", "aria-label": _("Sheets") });
  const title = create("p", { class: "nm-grid-title" });
  const legend = create("ul", { class: "nm-mark-legend", "aria-label": _("What the marks mean") });
  const menus = createColumnMenus(kept);
  const rows = create("tbody");
  const scroller = create(
    "div",
    {
      class: "nm-panel nm-grid nm-marked",
      tabindex: 0,
      role: "region",
      "aria-label": _("Your work, as read"),
    },
    create("table", {}, menus.head, rows),
  );

  const drawTabs = whenChanged((/** @type {Pick<Sheet, "name" | "mark">[]} */ sheets) => {
    tabs.hidden = sheets.length < 2;
    tabs.replaceChildren(...sheets.map((sheet, index) => tab(sheet, () => showSheet(index))));
  });
  const drawRows = whenChanged((/** @type {[Sheet["rows"], number]} */ [each, width]) => {
    rows.replaceChildren(...each.map((row) => rowElement(row, Math.max(width, 1))));
    legend.replaceChildren(...legendItems(rows));
  });

  /** @param {number} index */
  function showSheet(index, isNew = index !== current) {
    const sheet = content?.sheets[index];
    if (!content || !sheet) return;
    current = index;
    showPressed(tabs.children, index);
    title.textContent = sheet.title;
    scroller.hidden = sheet.rows.length === 0;
    menus.update({ ...content, roles: sheet.roles });
    drawRows([sheet.rows, sheet.roles.length]);
    if (isNew) scrollToFirstFault(scroller);
  }

  onShowPlace((target) => {
    showSheet(target.sheet);
    const found = elementAt(rows, target);
    rows.querySelector("[aria-current]")?.removeAttribute("aria-current");
    found?.closest("tr")?.setAttribute("aria-current", "location");
    if (found) centre(scroller, found);
    found?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, signal);

  /** @param {Content} next */
  const update = (next) => {
    const isNew = next.source !== content?.source || next.opening !== content.opening;
    content = next;
    drawTabs(next.sheets.map(({ name, mark }) => ({ name, mark })));
    showSheet(isNew ? next.opening : current, isNew);
  };
  const caption = create("div", { class: "nm-read-as" }, title, legend);
  const tools = create("div", { class: "nm-toolbar" }, caption, menus.toggle);
  return { element: create("section", {}, tabs, tools, menus.bar, scroller), update };
}

/** @param {Pick<Sheet, "name" | "mark">} sheet @param {() => void} onClick */
function tab({ name, mark }, onClick) {
  const element = button(name, onClick, { class: "nm-repeat" });
  if (mark)
    element.append(
      create("span", { role: "img", "aria-label": markName(mark), "data-mark": mark }, ICONS[mark]),
    );
  return element;
}

/** @param {HTMLElement} scroller */
function scrollToFirstFault(scroller) {
  scroller.scrollTo(0, 0);
  const fault =
    scroller.querySelector('[data-mark="wrong"]') ?? scroller.querySelector('[data-mark="unchecked"]');
  if (fault) centre(scroller, fault);
}

/** Scrolls the box alone: the page must not move under someone who is typing. @param {HTMLElement} scroller @param {Element} element */
function centre(scroller, element) {
  const [box, inner] = [scroller.getBoundingClientRect(), element.getBoundingClientRect()];
  const isBeyond = element.tagName !== "TR" && (inner.right > box.right || inner.left < box.left);
  scroller.scrollBy(
    isBeyond ? inner.left - box.left - box.width / 2 : 0,
    inner.top - box.top - box.height / 3,
  );
}
