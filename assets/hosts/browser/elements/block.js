// @ts-check
/** Keeps a container's elements as Python drew them. One that stays is updated in place, and keeps its focus. */

import { BUTTONS } from "./buttons.js";
import { CHOICES } from "./choices.js";
import { CONTENT } from "./content.js";
import { LAYOUTS } from "./layouts.js";
import { hook } from "./markup.js";
import { SELECTS } from "./selects.js";
import { TEXT_FIELDS } from "./text_fields.js";
import { uploader } from "./uploader.js";

/**
 * @typedef {Record<string, any>} Node From pages/browser/. Its `type` names its maker.
 *
 * @typedef {object} Host
 * @property {import("../python/python.js").Python} python
 * @property {import("../../../shared/contract.js").Urls} urls
 * @property {Map<string, any>} views Their data, by key.
 * @property {HTMLElement} overlay Where a popover's body goes.
 *
 * @typedef {object} Made
 * @property {HTMLElement} element
 * @property {HTMLElement} [outer] In place of the usual wrapper.
 * @property {HTMLElement} [slot] Where its children go.
 * @property {(node: Node) => void} [update]
 * @property {() => void} [remove]
 *
 * @typedef {(node: Node, host: Host) => Made} Maker
 */

/** @type {Record<string, Maker>} */
const MAKERS = { ...LAYOUTS, ...CONTENT, ...BUTTONS, ...TEXT_FIELDS, ...CHOICES, ...SELECTS, uploader };

export class Block {
  #slot;
  #host;
  /** @type {Map<string, Made & {outer: HTMLElement, block?: Block}>} */
  #shown = new Map();

  /** @param {HTMLElement} slot @param {Host} host */
  constructor(slot, host) {
    this.#slot = slot;
    this.#host = host;
  }

  /** @param {Node[]} nodes @param {boolean} isWhole Whether those that are not among them go. */
  show(nodes, isWhole) {
    const named = withNames(nodes);
    for (const [name, { outer, block, remove }] of this.#shown) {
      if (!isWhole || named.has(name)) continue;
      this.#shown.delete(name);
      block?.show([], true);
      outer.remove();
      remove?.();
    }
    /** @type {HTMLElement | null} */
    let last = null;
    for (const [name, node] of named) {
      const { outer, block, update } = this.#shown.get(name) ?? this.#make(name, node);
      const isInPlace = outer.parentNode && !(last && follows(last, outer));
      if (!isInPlace) this.#slot.insertBefore(outer, last ? last.nextSibling : this.#slot.firstChild);
      last = outer;
      outer.dataset.width = typeof node.width === "number" ? "fixed" : (node.width ?? "");
      if (typeof node.width === "number") outer.style.setProperty("--nm-width", `${node.width}px`);
      if (!this.#host.python.isUnheard(node.id) || node.type === "view") update?.(node);
      block?.show(node.children, isWhole || node.type === "empty");
    }
  }

  /** @param {string} name @param {Node} node */
  #make(name, node) {
    const made = MAKERS[node.type](node, this.#host);
    const outer = made.outer ?? hook("stElementContainer", "div", {}, made.element);
    if (node.key)
      (made.outer ? made.element : outer).classList.add(`st-key-${node.key.replace(/[^\w-]/g, "-")}`);
    const shown = { ...made, outer, block: made.slot && new Block(made.slot, this.#host) };
    this.#shown.set(name, shown);
    return shown;
  }
}

/** One with no key is known by its place among those of its type. @param {Node[]} nodes */
function withNames(nodes) {
  /** @type {Map<string, Node>} */
  const named = new Map();
  for (const node of nodes) {
    let name = `${node.type} ${node.id ?? node.key ?? ""}`;
    while (named.has(name)) name += "'";
    named.set(name, node);
  }
  return named;
}

/** @param {Element} later @param {Element} earlier */
function follows(later, earlier) {
  return Boolean(earlier.compareDocumentPosition(later) & earlier.DOCUMENT_POSITION_FOLLOWING);
}
