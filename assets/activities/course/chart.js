/** The player's flowchart on its own, beside the file that it is drawn from. */

import { Flowchart } from "../../player/rule/flowchart.js";
import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

export class Chart {
  #flowchart = new Flowchart();
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#draw()));
  #state;

  constructor() {
    const title = create("div", { class: "nm-editor-bar" }, create("h2", {}, _("Flowchart")));
    this.element = create(
      "div",
      { class: "nm-panel nm-editor nm-desk-chart" },
      title,
      this.#flowchart.element,
    );
    this.#flowchart.element.setAttribute("aria-label", _("The flowchart that the file describes."));
    this.#observer.observe(this.element);
  }

  /** @param {import("../../player/base/recording.js").Recording} recording */
  show(recording) {
    const format = { decimals: recording.decimals, fractions: false, comma: recording.comma };
    this.#state = { recording, step: 0, format, asking: false };
    this.#draw();
  }

  destroy() {
    this.#observer.disconnect();
  }

  #draw() {
    if (this.#state) this.#flowchart.show(this.#state);
  }
}
