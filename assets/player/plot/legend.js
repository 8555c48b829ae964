/** The key to the plot's marks. */

import { create, createFromHtml } from "../../shared/dom.js";
import { MARKS, runStyle, SEGMENTS } from "../../shared/theme.js";

/** @typedef {{name: string, sample: string, width: number}} Entry The sample is SVG about its centre, 14 high. */

/** @param {import("../base/recording.js").Recording} recording @param {import("../../shared/theme.js").Theme} theme @returns {Entry[]} */
export function legendEntries({ legend = [], runs = [] }, theme) {
  return [
    ...runs.map(({ name, shapes }, index) => runEntry(name, runStyle(index, theme), shapes[0].length === 1)),
    ...legend.map(([role, name]) => ({ name, sample: sample(role, theme), width: 14 })),
  ];
}

/** @param {string} name @param {import("../../shared/theme.js").RunStyle} style @param {boolean} hasMarker @returns {Entry} */
export function runEntry(name, { colour, dash, outline }, hasMarker) {
  const line = `<path d="M-18 0H18" stroke="${colour}" stroke-width="2.4" stroke-dasharray="${dash}"/>`;
  return { name, width: 36, sample: `${line}${hasMarker ? `<path d="${outline}" fill="${colour}"/>` : ""}` };
}

/** @param {Entry[]} entries */
export function legendItems(entries) {
  return entries.map(({ name, sample, width }) => {
    const box = `viewBox="${-width / 2} -7 ${width} 14" style="width: ${width / 14}em"`;
    return create(
      "li",
      {},
      createFromHtml("span", {}, `<svg ${box} aria-hidden="true">${sample}</svg>`),
      name,
    );
  });
}

/** @param {string} role @param {import("../../shared/theme.js").Theme} theme */
function sample(role, { colours, shade }) {
  if (role in MARKS) return `<path d="${MARKS[role]}" fill="${colours[role]}"/>`;
  if (role === "span") return `<path d="M-6-6H6V6H-6z" fill="${shade}" stroke="${colours.best}"/>`;
  const { dash, width, colour, hasHead } = SEGMENTS[role];
  const style = `stroke="${colours[colour]}" stroke-width="${width}" stroke-dasharray="${dash}"`;
  const head = `<path d="M7 0 1-4v8z" fill="${colours[colour]}"/>`;
  return hasHead ? `<path d="M-7 0H2" ${style}/>${head}` : `<path d="M-7 0H7" ${style}/>`;
}
