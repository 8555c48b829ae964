/** The player's flowchart on its own, beside the file that it is drawn from. */

import { create } from "../player/dom.js";
import { Flowchart } from "../player/flowchart.js";
import { _ } from "../player/i18n.js";

export class Chart {
  #flowchart = new Flowchart();
  #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#draw()));
  #state;

  constructor() {
    const title = create("div", { class: "nm-editor-bar" }, create("h2", {}, _("Flowchart")));
    this.element = create("div", { class: "nm-editor nm-desk-chart" }, title, this.#flowchart.element);
    this.#flowchart.element.setAttribute("aria-label", _("The flowchart that the file describes."));
    this.#observer.observe(this.element);
  }

  /** @param {import("../player/recording.js").Recording} recording */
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
