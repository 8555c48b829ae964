/** The key to the plot's marks. */

import { create, createFromHtml } from "./dom.js";
import { MARKS, SEGMENTS } from "./theme.js";

/** @param {[string, string][]} legend @param {import("./theme.js").Theme} theme */
export function legendItems(legend, theme) {
  return legend.map(([role, name]) => {
    const picture = `<svg viewBox="-7 -7 14 14" aria-hidden="true">${sample(role, theme)}</svg>`;
    return create("li", {}, createFromHtml("span", {}, picture), name);
  });
}

/** @param {string} role @param {import("./theme.js").Theme} theme */
function sample(role, { colours }) {
  if (role in MARKS) return `<path d="${MARKS[role]}" fill="${colours[role]}"/>`;
  const { dash, width, colour } = SEGMENTS[role];
  return `<path d="M-7 0H7" stroke="${colours[colour]}" stroke-width="${width}" stroke-dasharray="${dash}"/>`;
}
