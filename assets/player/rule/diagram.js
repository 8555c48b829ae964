/** What the flowchart and the pseudocode share: places that light up, fitted to their panel. */

import { clamp, create } from "../../shared/dom.js";
import { boxed, fitChunks, isProjected } from "../../shared/fit.js";
import { lineHtml } from "../base/lines.js";
import { excerptsAround, wholeRule } from "./excerpts.js";
import { pathOf } from "./path.js";

/**
 * @typedef {object} Drawing What a subclass's `build` is given.
 * @property {import("../base/recording.js").Recording} recording
 * @property {(line: import("../base/recording.js").Line) => string} html
 * @property {import("./excerpts.js").Excerpt} excerpt
 *
 * @typedef {import("../base/transport.js").State} State
 * @typedef {import("./path.js").Path} Path
 * @typedef {(path: Path) => boolean} Test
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
  /** Whether only part of the rule is drawn. */
  isExcerpt = false;
  /** On a projector: the excerpt on screen, and those too large for its room even with no numbers. */
  #projected = { recording: null, room: "", drawn: "", tooLarge: new Set() };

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
    const path = pathOf(state);
    if (isProjected(this.element)) return this.#project(state, path);
    if (state.recording !== this.#recording) this.#draw(state, wholeRule(state.recording.rule.boxes));
    [this.#recording, this.#projected.recording, this.isExcerpt] = [state.recording, null, false];
    this.#fit();
    const active = this.#lightUp(path);
    for (const numbers of this.#fillNumbers(path)) squeeze(numbers);
    if (active && this.element.classList.contains("nm-scrolls")) this.#reveal(active);
  }

  /** @param {State} state @param {import("./excerpts.js").Excerpt} excerpt */
  #draw({ recording, format }, excerpt) {
    [this.#recording, this.#lights, this.#numbers, this.#room] = [null, [], [], ""];
    this.#content = this.build({ recording, excerpt, html: (line) => lineHtml(recording, line, format) });
    this.element.replaceChildren(this.#content);
  }

  /** The type keeps its size, so this draws as much of the rule as fits. @param {State} state @param {Path} path */
  #project(state, path) {
    const { recording } = state;
    const { element } = this;
    element.classList.remove("nm-scrolls");
    if (!element.clientWidth) return;
    const room = `${element.clientWidth} ${element.clientHeight}`;
    if (recording !== this.#projected.recording || room !== this.#projected.room)
      this.#projected = { recording, room, drawn: "", tooLarge: new Set() };
    const fits = (excerpt) => this.#tryOut(excerpt, state, path);
    this.isExcerpt = !fits(wholeRule(recording.rule.boxes));
    if (this.isExcerpt) excerptsAround(recording.rule.boxes, path).some(fits);
    this.#lightUp(path);
  }

  /** @param {import("./excerpts.js").Excerpt} excerpt @param {State} state @param {Path} path @returns {boolean} Whether it fits. */
  #tryOut(excerpt, state, path) {
    const { element } = this;
    const key = JSON.stringify(excerpt);
    const fitsWith = (parts) => {
      for (const math of parts.flatMap((part) => [...part.querySelectorAll("math")])) boxed(math);
      fitChunks(element);
      const isInside = (box) => box.scrollWidth <= box.clientWidth + 1;
      const boxes = [element, ...element.querySelectorAll(".nm-box, .nm-chunk")];
      return this.#content.offsetHeight <= element.clientHeight && boxes.every(isInside);
    };
    // A bare excerpt is the last resort, so it is always drawn.
    if (this.#projected.tooLarge.has(key) && !excerpt.isBare) return false;
    if (key !== this.#projected.drawn) {
      this.#projected.drawn = key;
      this.#draw(state, excerpt);
      if (!fitsWith([element])) this.#projected.tooLarge.add(key);
    }
    return !this.#projected.tooLarge.has(key) && (excerpt.isBare || fitsWith(this.#fillNumbers(path)));
  }

  /** @param {Path} path @returns {HTMLElement | null} The current place. */
  #lightUp(path) {
    let active = null;
    for (const { element, isLit, isActive } of this.#lights) {
      element.classList.toggle("nm-lit", isLit(path));
      element.ariaCurrent = isActive?.(path) ? "step" : null;
      if (element.ariaCurrent) active = element;
    }
    return active;
  }

  /** @param {Path} path @returns {HTMLElement[]} Those that changed. */
  #fillNumbers(path) {
    const changed = this.#numbers.filter((numbers) => numbers.html !== numbers.read(path));
    for (const numbers of changed) {
      numbers.html = numbers.read(path);
      numbers.element.innerHTML = numbers.html;
    }
    return changed.map(({ element }) => element);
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
