/** What the flowchart and the pseudocode share: places that light up, scaled to fit their panel. */

import { clamp, create } from "../../shared/dom.js";
import { lineHtml } from "../base/lines.js";
import { pathOf } from "./path.js";

/**
 * @typedef {object} Drawing What a subclass's `build` is given.
 * @property {import("../base/recording.js").Recording} recording
 * @property {(line: import("../base/recording.js").Line) => string} html
 *
 * @typedef {(path: import("./path.js").Path) => boolean} Test
 */

// Below this it scrolls instead.
const SMALLEST = 0.62;
const SCROLLING = 0.85;
const LARGEST = 1.1;

/** A number that was cut off would be a wrong one. @param {HTMLElement} numbers */
function squeeze(numbers) {
  const width = [...numbers.children].reduce((sum, math) => sum + math.getBoundingClientRect().width, 0);
  const share = numbers.clientWidth / width;
  if (share < 1) for (const math of numbers.children) math.style.fontSize = `${share}em`;
}

export class Diagram {
  /** @type {{element: HTMLElement, isLit: Test, isActive?: Test}[]} */
  #lights = [];
  /** @type {{element: HTMLElement, read: (path: import("./path.js").Path) => string, html: string}[]} */
  #numbers = [];
  #content = create("div");
  #recording;
  #room = "";
  #shapes;

  /**
   * @param {Record<string, string>} attributes
   * @param {string[]} [shapes] Values of `data-shape` to try. The one that allows the largest type is used.
   */
  constructor(attributes, shapes = [""]) {
    this.#shapes = shapes;
    this.element = create("div", { class: "nm-diagram", tabindex: 0, ...attributes }, this.#content);
  }

  /** @param {import("../base/transport.js").State} state */
  show(state) {
    const { recording, format } = state;
    if (recording !== this.#recording) {
      [this.#recording, this.#lights, this.#numbers, this.#room] = [recording, [], [], ""];
      this.#content = this.build({ recording, html: (line) => lineHtml(recording, line, format) });
      this.element.replaceChildren(this.#content);
    }
    this.#fit();
    const path = pathOf(state);
    let active = null;
    for (const { element, isLit, isActive } of this.#lights) {
      element.classList.toggle("nm-lit", isLit(path));
      element.ariaCurrent = isActive?.(path) ? "step" : null;
      if (element.ariaCurrent) active = element;
    }
    const changed = this.#numbers.filter((numbers) => numbers.html !== numbers.read(path));
    for (const numbers of changed) {
      numbers.html = numbers.read(path);
      numbers.element.innerHTML = numbers.html;
    }
    for (const { element } of changed) squeeze(element);
    if (active && this.element.classList.contains("nm-scrolls")) this.#reveal(active);
  }

  /** @param {HTMLElement} element @param {Test} isLit @param {Test} [isActive] */
  light(element, isLit, isActive) {
    this.#lights.push({ element, isLit, isActive });
    return element;
  }

  /** Lights `element` for any of `places`. @param {HTMLElement} element @param {string[]} places */
  lightPlaces(element, places) {
    const isLit = ({ visited }) => places.some((place) => visited.has(place));
    return this.light(element, isLit, ({ active }) => places.includes(active));
  }

  /** An element that shows the numbers of whichever of `places` was visited last. @param {string[]} places */
  numbersOf(places) {
    const element = create("span", { class: "nm-numbers" });
    const read = ({ visited }) =>
      [...visited].findLast(([key, html]) => html && places.includes(key))?.[1] ?? "";
    this.#numbers.push({ element, read, html: "" });
    return element;
  }

  #fit() {
    const { element } = this;
    const { clientWidth, offsetWidth, offsetHeight } = element;
    const room = `${offsetWidth} ${offsetHeight} ${getComputedStyle(element).fontSize}`;
    if (room === this.#room || !clientWidth) return;
    this.#room = room;
    const content = this.#content;
    const shareAt = (scale) => {
      content.style.fontSize = `${scale}em`;
      return Math.min(offsetWidth / content.offsetWidth, offsetHeight / content.offsetHeight);
    };
    content.style.minWidth = "0";
    const shareOf = (shape) => {
      content.dataset.shape = shape;
      return Math.min(shareAt(LARGEST), 1);
    };
    const shares = this.#shapes.map(shareOf);
    content.dataset.shape = this.#shapes[shares.indexOf(Math.max(...shares))];
    let scale = LARGEST;
    let share = shareAt(scale);
    // Borders do not scale, so one guess may fall short.
    while (share < 1 && scale > SMALLEST) {
      scale = Math.max(scale * share - 0.015, SMALLEST);
      share = shareAt(scale);
    }
    element.classList.toggle("nm-scrolls", share < 1);
    // What must scroll anyway may as well be easy to read.
    if (share < 1) shareAt(clamp((0.95 * scale * offsetWidth) / content.offsetWidth, SMALLEST, SCROLLING));
    content.style.minWidth = "";
  }

  /** Unlike scrollIntoView, this leaves the page where it is. @param {HTMLElement} target */
  #reveal(target) {
    const [outer, inner] = [this.element, target].map((each) => each.getBoundingClientRect());
    const nearest = (start, end) =>
      Math.min(Math.max(0, inner[end] - outer[end] + 20), inner[start] - outer[start]);
    this.element.scrollBy(nearest("left", "right"), nearest("top", "bottom"));
  }
}
