/** Fits formulas to the width there is. Browsers never break a line of MathML themselves. */

import { create } from "./dom.js";

// A formula may shrink this far before it is broken, and this far before it scrolls.
const BREAK_BELOW = 0.88;
const SMALLEST = 0.72;
// On a projector nobody can scroll, so a pane and its formulas may shrink further.
const SMALLEST_PROJECTED = 0.45;
const BREAK_BEFORE = new Set(["+", "−", "=", "<", ">", "≤", "≥"]);

/** Puts a formula in a box that can shrink or scroll. @param {Element} math */
export function boxed(math) {
  const box = create("span", { class: "nm-chunk" });
  math.replaceWith(box);
  box.append(math);
  return box;
}

/** Breaks the boxes that are far too wide, and shrinks the rest. @param {HTMLElement} parent */
export function fitChunks(parent, smallest = SMALLEST) {
  const boxes = () => [...parent.querySelectorAll(".nm-chunk")];
  for (const box of boxes()) box.style.fontSize = "";
  for (const box of boxes().filter((each) => shareThatFits(each) < BREAK_BELOW)) breakAtOperators(box);
  shrinkToFit(boxes(), smallest);
}

/** @param {HTMLElement[]} boxes Each holds one formula and scrolls what overflows. */
export function shrinkToFit(boxes, smallest = SMALLEST) {
  for (const box of boxes) box.style.fontSize = "";
  for (const [index, share] of boxes.map(shareThatFits).entries()) {
    if (share < 1) boxes[index].style.fontSize = `${Math.max(smallest, share - 0.02)}em`;
  }
}

/** Shrinks a pane's type until its last line is inside `frame`. @param {HTMLElement} pane @param {HTMLElement} frame */
export function fitPane(pane, frame) {
  const top = (element) => element.getBoundingClientRect().top;
  const margin = Number.parseFloat(getComputedStyle(frame).paddingBottom);
  const room = frame.clientHeight - margin - (top(pane.parentElement) - top(frame));
  const height = () => (pane.lastElementChild?.getBoundingClientRect().bottom ?? 0) - top(pane);
  let scale = 1;
  fitChunks(pane, SMALLEST_PROJECTED);
  while (room > 0 && height() > room && scale > SMALLEST_PROJECTED) {
    scale = Math.max(SMALLEST_PROJECTED, scale * Math.min(Math.sqrt(room / height()), 0.96));
    pane.style.fontSize = `${scale}em`;
    fitChunks(pane, SMALLEST_PROJECTED);
  }
}

/** @param {HTMLElement} box */
function shareThatFits({ scrollWidth, clientWidth }) {
  return scrollWidth > clientWidth ? clientWidth / scrollWidth : 1;
}

/** Makes one box of each term, so that the line can wrap between them. @param {HTMLElement} box */
function breakAtOperators(box) {
  let row = box.firstElementChild;
  while (row.childElementCount === 1 && row.firstElementChild.localName === "mrow")
    row = row.firstElementChild;
  const items = [...row.children];
  const endsOperand = (item) => item && (item.localName !== "mo" || item.textContent === ")");
  let last = box;
  for (const [index, item] of items.entries()) {
    if (item.localName === "mo" && BREAK_BEFORE.has(item.textContent) && endsOperand(items[index - 1])) {
      // First in its box, the operator would otherwise be spaced as a sign.
      item.setAttribute("form", "infix");
      const math = box.firstElementChild.cloneNode(false);
      last.after(math);
      last = boxed(math);
    }
    if (last !== box) last.firstElementChild.append(item);
  }
}
