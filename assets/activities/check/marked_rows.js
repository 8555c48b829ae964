// @ts-check
/** The student's own lines and cells, with a mark on each judged number. Their text is never parsed as HTML. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { ICONS, markName } from "../../shared/widgets.js";

/**
 * @typedef {import("../../shared/widgets.js").Mark} Mark
 * @typedef {string | [text: string, mark: Mark, start: number]} Piece
 * @typedef {{index: number, kind: "line" | "header" | "data", cells: Piece[][], isUnread: boolean}} Row
 * @typedef {{gap: number}} Gap Rows that are left out.
 */

/** @type {Mark[]} */
const LEGEND = ["right", "wrong", "unneeded", "unchecked"];

/** @param {Row | Gap} row @param {number} width The sheet's columns. */
export function rowElement(row, width) {
  if ("gap" in row) {
    const text = _("Rows left out of this view: {count}.", { count: row.gap });
    return create("tr", { "data-kind": "gap" }, create("td", { colspan: width + 1 }, `⋮ ${text}`));
  }
  const contents = row.cells.map((pieces, column) => pieces.map((piece) => pieceNode(piece, column)));
  if (row.isUnread) contents[0].push(" ", marked(markName("unchecked"), "unchecked"));
  const cells = contents.map((nodes) =>
    row.kind === "line"
      ? create("td", { colspan: width }, create("div", {}, ...nodes))
      : create("td", {}, ...nodes),
  );
  if (row.kind !== "line" && cells.length < width)
    cells.push(create("td", { colspan: width - cells.length }));
  const number = create("th", { scope: "row" }, String(row.index + 1));
  return create("tr", { "data-kind": row.kind, "data-row": row.index }, number, ...cells);
}

/** The key to the marks that `rows` hold. @param {HTMLElement} rows */
export function legendItems(rows) {
  const used = LEGEND.filter((mark) => rows.querySelector(`[data-mark="${mark}"]`));
  const sample = (/** @type {Mark} */ mark) =>
    create("span", { class: "nm-number", "data-mark": mark }, `${ICONS[mark]} ${markName(mark)}`);
  return used.map((mark) => create("li", {}, sample(mark)));
}

/** The marked number at a place, or else its row. @param {HTMLElement} rows @param {import("./places.js").Target} target */
export function elementAt(rows, { row, column, start }) {
  const line = rows.querySelector(`[data-row="${row}"]`);
  return line?.querySelector(`[data-at="${column}:${start}"]`) ?? line;
}

/** @param {Piece} piece @param {number} column */
function pieceNode(piece, column) {
  if (typeof piece === "string") return piece;
  const [text, mark, start] = piece;
  const element = marked(text, mark);
  element.dataset.at = `${column}:${start}`;
  return element;
}

/** @param {string} text @param {Mark} mark */
function marked(text, mark) {
  const icon = create("span", { role: "img", "aria-label": markName(mark) }, ICONS[mark]);
  return create("span", { class: "nm-number", "data-mark": mark, title: markName(mark) }, text, icon);
}
