// @ts-check
/** The lab's settings and its parts, which are on its host or in the page itself. */

import { gunzip } from "../lesson/modules.js";

/**
 * @typedef {object} Settings From nm_core/export/lab.py.
 * @property {Record<string, {path?: string, size: number}>} parts One with no path is held in the page.
 * @property {Record<string, string>} libraries The part that holds each Python module.
 * @property {object} runtime What Pyodide expects to read of itself.
 * @property {boolean} isOneFile
 * @property {string[]} languages The first is for a reader who speaks none of them.
 * @property {string} language The course's own, or blank; and so is the convention.
 * @property {string} convention
 * @property {Record<string, string>} display How the course shows numbers, as parameters of a link.
 * @property {Record<string, string>} openings By page, the query that stands for none.
 * @property {string} drawn The query with which the front page was drawn ahead.
 *
 * @typedef {object} Lab
 * @property {Settings} settings
 * @property {(name: string) => Promise<string | Blob>} source Its address, or the part itself.
 * @property {(name: string) => Promise<string>} text
 * @property {(name: string, type: string) => Promise<string>} address For the browser itself to load.
 */

/** @type {Settings} */
const settings = JSON.parse(document.getElementById("settings")?.textContent ?? "");
const parsed = new Promise((done) => addEventListener("DOMContentLoaded", done));

/** @type {Lab} */
export const lab = {
  settings,
  async source(name) {
    const { path } = settings.parts[name];
    if (path) return new URL(path, location.href).href;
    // The first picture does not wait for the end of the file.
    if (!document.getElementById(name)?.nextElementSibling && document.readyState === "loading") await parsed;
    return heldIn(name);
  },
  text: async (name) => (await gunzip(await blobOf(name))).text(),
  async address(name, type) {
    const source = await lab.source(name);
    return typeof source === "string" ? source : URL.createObjectURL(await gunzip(source, type));
  },
};

/** @param {string} name */
async function blobOf(name) {
  const source = await lab.source(name);
  if (source instanceof Blob) return source;
  const response = await fetch(source, { cache: "force-cache" });
  if (!response.ok) throw new Error(`Cannot load ${source}`);
  return response.blob();
}

/** What an element of the page holds, in base 85. @param {string} id */
function heldIn(id) {
  const digits = new TextEncoder().encode(document.getElementById(id)?.textContent ?? "");
  const words = new DataView(new ArrayBuffer((digits.length / 5) * 4));
  for (let place = 0; place < digits.length; place += 5) {
    let word = 0;
    // The digits run from ( to }, without <, which could end the element.
    for (let at = place; at < place + 5; at++) word = word * 85 + digits[at] - (digits[at] > 60 ? 41 : 40);
    words.setUint32((place / 5) * 4, word);
  }
  return new Blob([words.buffer.slice(0, settings.parts[id].size)]);
}

/** The one that Python will choose, for the words that are shown before it has loaded. */
export function language() {
  const asked = /[?&]lang=([\w-]+)/.exec(location.href)?.[1] || settings.language || navigator.language;
  const tag = asked.replace("_", "-").toLowerCase();
  const { languages } = settings;
  const related = languages.find((each) => each.slice(0, 2) === tag.split("-")[0]);
  return languages.find((each) => each.toLowerCase() === tag) ?? related ?? languages[0];
}
