/** The rule as pseudocode. */

import { create, createFromHtml, escapeHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { Diagram } from "./diagram.js";

/** @typedef {import("./diagram.js").Drawing} Drawing @typedef {import("./flowchart_layout.js").Node} Node */

export class Pseudocode extends Diagram {
  #list = create("ol");

  constructor() {
    super({ role: "group", "aria-label": _("Pseudocode") });
  }

  /** @param {Drawing} drawing */
  build(drawing) {
    const { order, centroid } = drawing.recording.rule;
    const { tree, opens, closes } = drawing.excerpt;
    this.#list = create("ol", { class: "nm-pseudocode" });
    if (opens) {
      this.#line(0, keywords(_("repeat")));
      this.#step(1, keywords(_("order so that {test}"), drawing.html(order)), "order");
      this.#step(1, drawing.html(centroid), "centroid");
    }
    if (tree) this.#write(tree, opens || closes ? 1 : 0, drawing);
    if (closes) this.#step(0, keywords(_("until the stop test is met")), "stop");
    return this.#list;
  }

  /** @param {Node} node @param {number} depth @param {Drawing} drawing */
  #write({ box, isJump, isBrief, letter, branches }, depth, drawing, isElse = false) {
    const { recording, html } = drawing;
    if (isJump) {
      this.#line(depth, escapeHtml(_("Go to {letter}", { letter })));
      return;
    }
    const { text, builds, formula, branches: ways } = recording.rule.boxes[box];
    if (letter) this.#line(depth, `<b>${letter}:</b>`);
    for (const build of isBrief ? [] : builds) this.#step(depth, html(build.formula), `${box}.${build.name}`);
    if (ways.length === 0) {
      this.#step(depth, formula && !isBrief ? `${html(text)}: ${html(formula)}` : html(text), String(box));
      return;
    }
    const test = keywords(isElse ? _("else if {test}") : _("if {test}"), html(text));
    this.#step(depth, branches.length ? test : `${test} …`, String(box));
    if (branches.length === 0) return;
    const [yes, no] = branches;
    this.#write(yes, depth + 1, drawing);
    const next = recording.rule.boxes[no.box];
    if (next.branches.length && !no.letter && next.builds.length === 0) {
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
