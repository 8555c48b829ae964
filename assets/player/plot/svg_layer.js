/** A layer of plain SVG that is redrawn every frame, touching only what has changed. */

import { LABEL_FAMILY } from "./labels.js";

const SVG = "http://www.w3.org/2000/svg";
const SHIFTS = { sub: 0.25, sup: -0.4 };
export const SCRIPT_SIZE = 0.7;

/** @typedef {{tag: string, html?: string, attributes: Record<string, string | number>}} Item */

export class SvgLayer {
  element = document.createElementNS(SVG, "svg");
  /** @type {Map<string, {group: Element, drawn: Map<string, {node: Element, attributes: object}>}>} */
  #layers = new Map();

  constructor() {
    this.element.setAttribute("font-family", LABEL_FAMILY);
    this.element.setAttribute("stroke-linejoin", "round");
  }

  /** Replaces a layer's items. Layers stack in the order of their first use. @param {string} name @param {Item[]} items */
  draw(name, items) {
    if (!this.#layers.has(name)) {
      const group = this.element.appendChild(document.createElementNS(SVG, "g"));
      group.setAttribute("class", `nm-${name}`);
      this.#layers.set(name, { group, drawn: new Map() });
    }
    const layer = this.#layers.get(name);
    const drawn = new Map();
    for (const { tag, html = "", attributes } of items) {
      // Text is slow to set, so an element is reused for the same text.
      let key = tag + html;
      while (drawn.has(key)) key += "\n";
      const before = layer.drawn.get(key);
      const node = before?.node ?? layer.group.appendChild(document.createElementNS(SVG, tag));
      if (!before && html) node.innerHTML = toSpans(html);
      for (const [attribute, value] of Object.entries(attributes)) {
        if (value !== before?.attributes[attribute]) node.setAttribute(attribute, value);
      }
      for (const attribute in before?.attributes)
        if (!(attribute in attributes)) node.removeAttribute(attribute);
      drawn.set(key, { node, attributes });
    }
    for (const [key, { node }] of layer.drawn) if (!drawn.has(key)) node.remove();
    layer.drawn = drawn;
  }
}

/** Plotly's pseudo-HTML as SVG. Tags other than sub, sup, i and b stay text. @param {string} html */
export function toSpans(html) {
  const open = new Set();
  let level = 0;
  const span = (part, index) => {
    if (index % 2 === 1) {
      if (part.startsWith("/")) open.delete(part.slice(1));
      else open.add(part);
      return "";
    }
    if (!part) return "";
    const wanted = (open.has("sub") ? SHIFTS.sub : 0) + (open.has("sup") ? SHIFTS.sup : 0);
    const size = wanted === 0 ? 1 : SCRIPT_SIZE;
    const shift = (wanted - level) / size;
    level = wanted;
    const style = `${open.has("i") ? ' font-style="italic"' : ""}${open.has("b") ? ' font-weight="bold"' : ""}`;
    return `<tspan dy="${shift}em" font-size="${size}em"${style}>${part.replaceAll("<", "&lt;")}</tspan>`;
  };
  return html
    .split(/<(\/?(?:sub|sup|i|b))>/)
    .map(span)
    .join("");
}
