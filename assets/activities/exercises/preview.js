// @ts-check
/** Shows a sheet in a shadow root, where its print styles meet none of the page's. */

import { create } from "../../shared/dom.js";
import { loadMathFont } from "../../shared/resources.js";

/** @type {import("../../shared/contract.js").View<{html: string, css: string}>} */
export default {
  render({ el, model }) {
    loadMathFont(model.urls.font);
    const paper = create("div", { class: "nm-sheet" });
    el.appendChild(create("div")).attachShadow({ mode: "open" }).append(paper);
    model.onUpdate(() => {
      paper.innerHTML = `<style>${model.data.css}</style>${model.data.html}`;
    });
  },
};
