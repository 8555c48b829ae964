/** The rule as pseudocode. */

import { create, createFromHtml, escapeHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { Diagram } from "./diagram.js";
import { unfold } from "./flowchart_layout.js";

/** @typedef {import("./diagram.js").Drawing} Drawing @typedef {import("./flowchart_layout.js").Node} Node */

export class Pseudocode extends Diagram {
  #list = create("ol");

  constructor() {
    super({ role: "group", "aria-label": _("Pseudocode") });
  }

  /** @param {Drawing} drawing */
  build(drawing) {
    const { boxes, order, centroid } = drawing.recording.rule;
    this.#list = create("ol", { class: "nm-pseudocode" });
    this.#line(0, keywords(_("repeat")));
    this.#step(1, keywords(_("order so that {test}"), drawing.html(order)), "order");
    this.#step(1, drawing.html(centroid), "centroid");
    this.#write(unfold(boxes), 1, drawing);
    this.#step(0, keywords(_("until the stop test is met")), "stop");
    return this.#list;
  }

  /** @param {Node} node @param {number} depth @param {Drawing} drawing */
  #write({ box, isJump, letter, branches }, depth, drawing, isElse = false) {
    const { recording, html } = drawing;
    if (isJump) {
      this.#line(depth, escapeHtml(_("Go to {letter}", { letter })));
      return;
    }
    const { text, builds, formula } = recording.rule.boxes[box];
    if (letter) this.#line(depth, `<b>${letter}:</b>`);
    for (const build of builds) this.#step(depth, html(build.formula), `${box}.${build.name}`);
    if (branches.length === 0) {
      this.#step(depth, formula ? `${html(text)}: ${html(formula)}` : html(text), String(box));
      return;
    }
    this.#step(depth, keywords(isElse ? _("else if {test}") : _("if {test}"), html(text)), String(box));
    const [yes, no] = branches;
    this.#write(yes, depth + 1, drawing);
    if (no.branches.length && !no.letter && recording.rule.boxes[no.box].builds.length === 0) {
      this.#write(no, depth, drawing, true);
    } else {
      this.light(this.#line(depth, keywords(_("else"))), ({ answers }) => answers.get(box) === false);
      this.#write(no, depth + 1, drawing);
    }
  }

  /** @param {number} depth @param {string} html @param {string} place */
  #step(depth, html, place) {
    this.lightPlaces(this.#line(depth, html), [place]).append(this.numbersOf([place]));
  }

  /** @param {number} depth @param {string} html */
  #line(depth, html) {
    const line = create("li", {}, createFromHtml("span", {}, html));
    line.style.setProperty("--nm-depth", depth);
    return this.#list.appendChild(line);
  }
}

/** @param {string} words @param {string} [test] Trusted HTML for the slot. */
function keywords(words, test = "") {
  return `<b>${escapeHtml(words).replace("{test}", () => `</b>${test}<b>`)}</b>`;
}
