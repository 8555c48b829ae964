// @ts-check
/** The choices whose options are all in view. */

import { create } from "../../../shared/dom.js";
import { hook, labelFor, setHtml } from "./markup.js";

/** @typedef {import("./block.js").Maker} Maker */

/** @param {Record<string, string | number>} attributes */
const input = (attributes) => /** @type {HTMLInputElement} */ (create("input", attributes));

/** @type {Maker} */
function checkbox({ id }, { python }) {
  const [box, words] = [input({ type: "checkbox" }), hook("stMarkdownContainer")];
  box.addEventListener("change", () => python.send(id, box.checked));
  return {
    element: hook("stCheckbox", "label", { class: "nm-tick" }, box, words),
    update({ label, value }) {
      setHtml(words, label);
      box.checked = value;
    },
  };
}

/** Makes one control for each option, and keeps it while its words change. @param {HTMLElement} group @param {number} count @param {(place: number) => HTMLElement} make */
function fill(group, count, make) {
  while (group.children.length > count) group.lastChild?.remove();
  while (group.children.length < count) group.append(make(group.children.length));
  return [...group.children];
}

/** @type {Maker} */
function radio({ id }, { python }) {
  const group = create("div", { role: "radiogroup" });
  const label = labelFor(group);
  const option = (/** @type {number} */ place) => {
    const dot = input({ type: "radio", name: id });
    dot.addEventListener("change", () => python.send(id, place));
    return create("label", { class: "nm-tick" }, dot, create("span"));
  };
  return {
    element: hook("stRadio", "div", {}, label.element, group),
    update(node) {
      label.update(node);
      group.toggleAttribute("data-horizontal", node.horizontal);
      for (const [place, { children }] of fill(group, node.options.length, option).entries()) {
        /** @type {HTMLInputElement} */ (children[0]).checked = place === node.value;
        children[1].textContent = node.options[place];
      }
    },
  };
}

/** Pressing the chosen one clears the choice. @type {Maker} */
function pills({ id }, { python }) {
  const group = create("div", { role: "radiogroup" });
  const label = labelFor(group);
  const option = (/** @type {number} */ place) => {
    const pill = create("button", { role: "radio", class: "nm-pill" });
    pill.addEventListener("click", () => python.send(id, pill.ariaChecked === "true" ? null : place));
    return pill;
  };
  group.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    const all = /** @type {HTMLElement[]} */ ([...group.children]);
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    all.at((all.findIndex((pill) => pill.matches(":focus")) + step) % all.length)?.focus();
  });
  return {
    element: hook("stButtonGroup", "div", {}, group),
    update(node) {
      label.update(node);
      for (const [place, pill] of fill(group, node.options.length, option).entries()) {
        pill.textContent = node.options[place];
        pill.setAttribute("aria-checked", String(place === node.value));
        pill.setAttribute("tabindex", place === (node.value ?? 0) ? "0" : "-1");
      }
    },
  };
}

/** @type {Maker} */
function slider({ id }, { python }) {
  const [range, shown] = [input({ type: "range", min: 0 }), create("span", { "aria-hidden": "true" })];
  const track = create("div", { class: "nm-slider-track" }, shown, range);
  const label = labelFor(range);
  /** @type {string[]} */
  let options = [];
  let isMoving = false;
  const follow = () => {
    shown.textContent = range.ariaValueText = options[range.valueAsNumber];
    track.style.setProperty("--nm-share", String(range.valueAsNumber / Math.max(options.length - 1, 1)));
  };
  range.addEventListener("input", () => {
    isMoving = true;
    follow();
  });
  range.addEventListener("change", () => python.send(id, range.valueAsNumber));
  for (const type of ["change", "blur"])
    range.addEventListener(type, () => {
      isMoving = false;
    });
  return {
    element: hook("stSlider", "div", {}, label.element, track),
    update(node) {
      label.update(node);
      if (isMoving) return;
      options = node.options;
      Object.assign(range, { max: options.length - 1, value: node.value });
      follow();
    },
  };
}

export const CHOICES = { checkbox, radio, pills, slider };
