/** Shows a sheet in a shadow root, where its print styles meet none of the page's. */

import { create } from "../player/dom.js";
import { loadMathFont } from "../player/resources.js";

/** @param {ShadowRoot} root @param {{html: string, css: string, font: string}} data */
export function render(root, { html, css, font }) {
  loadMathFont(font);
  const paper = root.querySelector(".nm-sheet") ?? root.appendChild(create("div", { class: "nm-sheet" }));
  paper.innerHTML = `<style>${css}</style>${html}`;
}
