/** The rule as a flowchart. Boxes take the grid's odd tracks, and arrows the even ones between them. */

import { create, createFromHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { Diagram } from "./diagram.js";
import { layOut } from "./flowchart_layout.js";

/** @typedef {import("./flowchart_layout.js").Cell} Cell @typedef {import("./diagram.js").Drawing} Drawing */

// The rows above the first question: the opening bar, and its arrow.
const HEAD = 2;
// Inside the formula, so that it never has a line to itself.
const ASKS = '<mo lspace="0.3em" rspace="0">?</mo></math>';

export class Flowchart extends Diagram {
  constructor() {
    const name = _("Flowchart of the rule. The pseudocode says the same in words.");
    super({ role: "img", "aria-label": name }, ["wide", "medium", "narrow"]);
  }

  /** @param {Drawing} drawing */
  build(drawing) {
    const { tree, opens, closes } = drawing.excerpt;
    const cells = tree ? layOut(tree) : [];
    const [rows, columns] = ["row", "column"].map((axis) => Math.max(0, ...cells.map((cell) => cell[axis])));
    const grid = create("div", { class: "nm-flowchart" });
    const gap = (isNeeded, size) => (tree && isNeeded ? size : "0");
    grid.style.gridTemplateColumns = `${"auto minmax(2.1em, max-content) ".repeat(columns)}auto`;
    grid.style.gridTemplateRows = `auto ${gap(opens, "1.2em")} ${"auto 1.2em ".repeat(rows)}auto ${gap(closes, "0.6em")} auto`;
    const entry = create("div", { class: "nm-arrow nm-down" });
    const isEntered = ({ visited }) => [...visited.keys()].some((place) => /^\d/.test(place));
    if (opens)
      grid.append(
        place(this.#bar(_("Order the vertices and find the centroid"), ["order", "centroid"]), 1, "1 / -1"),
      );
    if (opens && tree) grid.append(place(this.light(entry, isEntered), 2, 1));
    if (tree) grid.append(place(this.#box(tree, drawing, isEntered), HEAD + 1, 1));
    for (const from of cells) {
      for (const [index, node] of from.node.branches.entries()) {
        const to = cells.find((cell) => cell.node === node);
        const isTaken = ({ answers }) => answers.get(from.node.box) === (index === 0);
        const box = place(this.#box(node, drawing, isTaken), rowOf(to), columnOf(to));
        box.classList.toggle("nm-from-above", to.row > from.row);
        box.classList.toggle("nm-outermost", to.column === columns);
        grid.append(this.light(arrow(from, to, index === 0 ? _("yes") : _("no")), isTaken), box);
      }
    }
    if (closes) grid.append(place(this.#bar(_("Test for the stop, then repeat"), ["stop"]), -2, "1 / -1"));
    return grid;
  }

  /** @param {string} text @param {string[]} places */
  #bar(text, places) {
    const words = create("div", { class: "nm-words" }, text);
    return this.lightPlaces(create("div", { class: "nm-box nm-bar" }, words, this.numbersOf(places)), places);
  }

  /** @param {import("./flowchart_layout.js").Node} node @param {Drawing} drawing @param {import("./diagram.js").Test} isReached */
  #box({ box, isJump, isBrief, letter, branches }, { recording, html }, isReached) {
    if (isJump)
      return this.light(
        create("div", { class: "nm-box nm-end" }, _("Go to {letter}", { letter })),
        isReached,
      );
    const { text, builds, branches: ways } = recording.rule.boxes[box];
    const places = [String(box), ...builds.map(({ name }) => `${box}.${name}`)];
    const buildLine = ({ name, title, symbol }) => {
      const words = `${html(title)}: <math>${recording.values[symbol].math}</math>`;
      return this.lightPlaces(createFromHtml("div", { class: "nm-build" }, words), [`${box}.${name}`]);
    };
    const element = create(
      "div",
      { class: `nm-box ${ways.length ? "nm-question" : "nm-end"}`, "data-box": box },
      ...(letter ? [create("b", { class: "nm-letter" }, letter)] : []),
      ...(isBrief ? [] : builds).map(buildLine),
      createFromHtml(
        "div",
        { class: "nm-words" },
        ways.length ? html(text).replace(/<\/math>$/, ASKS) : html(text),
      ),
      this.numbersOf(places),
    );
    element.classList.toggle("nm-goes-on", ways.length > branches.length);
    return this.lightPlaces(element, places);
  }
}

const rowOf = (/** @type {Cell} */ { row }) => HEAD + 2 * row + 1;
const columnOf = (/** @type {Cell} */ { column }) => 2 * column + 1;

/** @param {HTMLElement} element @param {number | string} row @param {number | string} column */
function place(element, row, column) {
  Object.assign(element.style, { gridRow: row, gridColumn: column });
  return element;
}

/** @param {Cell} from @param {Cell} to @param {string} label */
function arrow(from, to, label) {
  const isDown = to.row > from.row;
  const element = create(
    "div",
    { class: `nm-arrow nm-${isDown ? "down" : "right"}` },
    create("span", {}, label),
  );
  return isDown
    ? place(element, `${rowOf(from) + 1} / ${rowOf(to)}`, columnOf(from))
    : place(element, rowOf(from), columnOf(from) + 1);
}
