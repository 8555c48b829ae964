/** A text area with line numbers, one of which can be marked as wrong. */

import { create } from "../../shared/dom.js";

export class Sheet {
  /** @param {string} label @param {string} describedBy */
  constructor(label, describedBy) {
    this.area = create("textarea", {
      "aria-label": label,
      "aria-describedby": describedBy,
      wrap: "off",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
    });
    this.numbers = create("div", { class: "nm-editor-numbers", "aria-hidden": "true" });
    this.element = create("div", { class: "nm-editor-sheet" }, this.numbers, this.area);
    /** @type {number | null} */
    this.wrongLine = null;
    this.area.addEventListener("input", () => this.#number());
    this.area.addEventListener("scroll", () => this.#follow());
  }

  get text() {
    return this.area.value;
  }

  /** @param {string} text */
  set text(text) {
    this.area.value = text;
    this.#number();
  }

  /** @param {number | null} line */
  mark(line) {
    this.wrongLine = line;
    this.area.setAttribute("aria-invalid", String(line !== null));
    this.#number();
  }

  /** @param {number} line */
  reveal(line) {
    const row = this.numbers.children[line - 1];
    if (row) this.area.scrollTop = row.offsetTop - row.offsetHeight * 3;
    this.#follow();
  }

  /** @param {number} line */
  goTo(line) {
    const lines = this.text.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.area.focus();
    this.area.setSelectionRange(start, start);
    this.reveal(line);
  }

  #number() {
    const rows = this.numbers.children;
    // A text of more lines than this is far past the limit on a file.
    const count = Math.min(this.text.split("\n").length, 20000);
    while (rows.length > count) this.numbers.lastChild.remove();
    for (let line = rows.length + 1; line <= count; line++) this.numbers.append(create("div", {}, `${line}`));
    this.numbers.querySelector(".nm-wrong-line")?.removeAttribute("class");
    rows[this.wrongLine - 1]?.classList.add("nm-wrong-line");
    this.#follow();
  }

  #follow() {
    this.numbers.style.translate = `0 ${-this.area.scrollTop}px`;
  }
}
