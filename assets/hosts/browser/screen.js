// @ts-check
/**
 * Shows what a run has drawn. The markup has the hooks of Streamlit's that hosts/streamlit/ relies on, so
 * those style sheets and scripts serve both hosts.
 */

import { create } from "../../shared/dom.js";
import { Block } from "./elements/block.js";
import { hook } from "./elements/markup.js";
import { Header } from "./header.js";

/**
 * @typedef {object} Drawing From pages/browser/session.py.
 * @property {string} page
 * @property {boolean} isWhole Otherwise the run goes on, and what it has not reached yet stays.
 * @property {import("./header.js").Head} head
 * @property {string[]} styles
 * @property {import("./elements/block.js").Node} root
 * @property {Record<string, any>} views The data of those that have changed.
 */

export class Screen {
  header = new Header();
  main = hook("stMain", "main", { tabindex: -1 });
  element = hook("stApp", "div", {}, this.header.element, this.main);
  #block;
  #page = "";
  /** @type {Map<string, any>} By key. */
  #views = new Map();
  /** @type {Map<string, Element>} By their text. */
  #styles = new Map();
  /** @type {Set<string>} */
  #patched = new Set();

  /** @param {import("./python/python.js").Python} python @param {import("../../shared/contract.js").Urls} urls */
  constructor(python, urls) {
    const column = hook("stVerticalBlock");
    this.main.append(hook("stMainBlockContainer", "div", {}, column));
    this.#block = new Block(column, { python, urls, views: this.#views, overlay: this.element });
  }

  /** @param {Drawing} drawing */
  show({ page, isWhole, head, styles, root, views }) {
    const isAnotherPage = page !== this.#page;
    // The browser may hear of a run before it has declared its menu.
    if (!head.menu) return;
    this.#page = page;
    this.header.show(head, page);
    this.#showStyles(styles, isWhole);
    for (const [key, data] of Object.entries(views)) {
      this.#views.set(key, data);
      if (data.host.isPatch) this.#patched.add(data.host.key);
    }
    if (isWhole) this.#settleViews(root);
    if (isAnotherPage) this.main.scrollTop = 0;
    this.#block.show(root.children, isWhole || isAnotherPage);
  }

  /** @param {import("./elements/block.js").Node} root */
  #settleViews(root) {
    const keys = new Set(keysIn(root));
    for (const [key, data] of this.#views) {
      if (!keys.has(key)) this.#views.delete(key);
      // A copy is shown anew, and so takes the patch back.
      else if (this.#patched.has(key)) this.#views.set(key, { ...data });
    }
    this.#patched.clear();
  }

  /** @param {string[]} styles @param {boolean} isWhole */
  #showStyles(styles, isWhole) {
    for (const [html, holder] of this.#styles) {
      if (!isWhole || styles.includes(html)) continue;
      holder.remove();
      this.#styles.delete(html);
    }
    for (const html of styles) {
      if (this.#styles.has(html)) continue;
      const holder = Object.assign(create("div", { hidden: "" }), { innerHTML: html });
      this.#styles.set(html, this.element.appendChild(holder));
    }
  }
}

/** @param {import("./elements/block.js").Node} node @returns {string[]} */
function keysIn({ key, children = [] }) {
  return [key, ...children.flatMap(keysIn)];
}
