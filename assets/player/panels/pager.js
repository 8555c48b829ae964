// @ts-check
/** Breaks what is too long for its panel into parts, and shows one at a time under the same title. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { ONE_PART } from "../base/transport.js";

/** @typedef {{elements: Element[], top: number, bottom: number}} Block What always stays in one part. */

const OTHER_PART = "nm-other-part";

export class Pager {
  /** Says that there is more. It belongs at the foot of the panel. */
  cue = create("div", { class: "nm-part-cue", hidden: "" });
  parts = ONE_PART;
  /** @type {Element[][]} */
  #contents = [];
  /** @type {Element[]} */
  #lines = [];

  /**
   * A style of `break-before` or `break-after: avoid` keeps a line with its neighbour.
   * @param {HTMLElement} panel @param {Element[]} lines All that follows the title.
   * @param {Element} [answer] The line that settles a question.
   */
  divide(panel, lines, answer) {
    this.clear();
    this.#lines = lines.filter((line) => line.getClientRects().length);
    const padding = Number.parseFloat(getComputedStyle(panel).paddingBottom);
    const floor = panel.getBoundingClientRect().bottom - panel.clientTop - padding;
    if (!this.#lines.some((line) => blockOf(line).bottom > floor)) return;
    this.cue.hidden = false;
    const room = floor - this.cue.offsetHeight - blockOf(this.#lines[0]).top;
    const parts = joined(blocksOf(this.#lines, room), (part, next) => next.bottom - part.top <= room);
    this.#contents = parts.map(({ elements }) => elements);
    const answering = this.#contents.findIndex((part) => part.some((each) => answer?.contains(each)));
    this.parts = { shown: 0, count: parts.length, answer: Math.max(answering, 0) };
  }

  /** @param {import("../base/transport.js").State["part"]} wanted */
  show(wanted) {
    const { count, answer } = this.parts;
    if (this.#contents.length === 0) return;
    const shown = wanted === "answer" ? answer : Math.min(wanted === "last" ? count : wanted, count - 1);
    this.parts = { shown, count, answer };
    for (const [index, part] of this.#contents.entries())
      for (const element of part) element.classList.toggle(OTHER_PART, index !== shown);
    for (const line of this.#lines)
      line.classList.toggle(OTHER_PART, !this.#contents[shown].some((each) => line.contains(each)));
    const numbers = { part: shown + 1, count };
    this.cue.textContent =
      shown + 1 < count
        ? _("Part {part} of {count}: there is more →", numbers)
        : _("Part {part} of {count}", numbers);
  }

  /** Makes it whole again. */
  clear() {
    for (const element of [...this.#contents.flat(), ...this.#lines]) element.classList.remove(OTHER_PART);
    [this.#contents, this.#lines, this.parts] = [[], [], ONE_PART];
    this.cue.hidden = true;
  }
}

/** Whole lines where they fit, and else their rows. @param {Element[]} lines @param {number} room */
function blocksOf(lines, room) {
  const blocks = lines.flatMap((line) => {
    const whole = blockOf(line);
    return whole.bottom - whole.top <= room ? whole : rowsOf(line);
  });
  /** @param {Block} above @param {Block} below */
  const belongTogether = (above, below) =>
    below.bottom - above.top <= room &&
    (getComputedStyle(above.elements[above.elements.length - 1]).breakAfter === "avoid" ||
      getComputedStyle(below.elements[0]).breakBefore === "avoid");
  return joined(blocks, belongTogether);
}

/** @param {Element} line @returns {Block[]} Each with the line's own padding around it. */
function rowsOf(line) {
  for (const text of [...line.childNodes]) {
    if (text instanceof Text && text.data.trim())
      text.replaceWith(...text.data.split(/(?<= )/).map((word) => create("span", {}, word)));
  }
  const padding = 2 * Number.parseFloat(getComputedStyle(line).paddingTop);
  const rows = joined(
    [...line.children].map(blockOf),
    (row, next) => (next.top + next.bottom) / 2 < row.bottom,
  );
  return rows.map((row) => ({ ...row, top: row.top - padding, bottom: row.bottom + padding }));
}

/** @param {Element} element @returns {Block} */
function blockOf(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return { elements: [element], top, bottom };
}

/** @param {Block[]} blocks @param {(before: Block, next: Block) => boolean} joins @returns {Block[]} */
function joined(blocks, joins) {
  /** @type {Block[]} */
  const groups = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (last && joins(last, block)) {
      last.elements.push(...block.elements);
      last.top = Math.min(last.top, block.top);
      last.bottom = Math.max(last.bottom, block.bottom);
    } else groups.push({ ...block, elements: [...block.elements] });
  }
  return groups;
}
