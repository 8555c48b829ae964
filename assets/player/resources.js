/** Loads style sheets, Plotly and the maths font, each once for the page. */

import { create } from "./dom.js";

export const STYLES = [
  "player.css",
  "plot.css",
  "chart.css",
  "explanation.css",
  "controls.css",
  "table.css",
  "toolbar.css",
  "rule.css",
  "flowchart.css",
  "number_line.css",
  "dialog.css",
  "present.css",
];

/** @type {Map<string, Promise<any>>} */
const loading = new Map();

/** @param {string | URL} url */
export function loadStyles(url) {
  return once(url, (href) => attach(create("link", { rel: "stylesheet", href })));
}

export function loadPlayerStyles() {
  return Promise.all(STYLES.map((name) => loadStyles(new URL(name, import.meta.url))));
}

/** @param {string} url @returns {Promise<object>} */
export function loadPlotly(url) {
  return once(url, (src) => attach(create("script", { src })).then(() => globalThis.Plotly));
}

/** Never fails: without it, the browser falls back on a maths font of its own. @param {string} url */
export function loadMathFont(url) {
  const load = async (address) =>
    document.fonts.add(await new FontFace("NM Math", `url("${address}")`).load());
  return once(url, load).catch((error) => console.warn(error));
}

/** @param {string | URL} url @param {(address: string) => Promise<any>} load */
function once(url, load) {
  const address = new URL(url, document.baseURI).href;
  const allowRetry = (error) => {
    loading.delete(address);
    throw error;
  };
  if (!loading.has(address)) loading.set(address, load(address).catch(allowRetry));
  return loading.get(address);
}

/** @param {HTMLElement} element */
function attach(element) {
  return new Promise((resolve, reject) => {
    element.addEventListener("load", resolve);
    element.addEventListener("error", () => reject(new Error(`Cannot load ${element.src ?? element.href}`)));
    document.head.append(element);
  });
}
