/** Loads style sheets, Plotly and the maths font, each once for the page. */

import { create } from "./dom.js";

/** @type {Map<string, Promise<any>>} */
const loading = new Map();

// A lesson and an exported lab hold the files of assets/ in memory, and offer them as `nmPacked`.

/** @param {string} path Under assets/. */
function assetUrl(path) {
  return new URL(`../${path}`, import.meta.url).href;
}

/** @param {string} path Under assets/. @returns {Promise<any>} */
export function loadModule(path) {
  return globalThis.nmPacked?.load(path) ?? import(assetUrl(path));
}

/** As it is in the project. @param {string} path Under assets/. @returns {Promise<string>} */
export async function assetText(path) {
  return globalThis.nmPacked?.text(path) ?? (await fetchOk(assetUrl(path))).text();
}

/** @param {string} url */
export async function fetchOk(url) {
  const response = await fetch(url, { cache: "force-cache" });
  if (!response.ok) throw new Error(`Cannot load ${url}`);
  return response;
}

/** @param {string[]} paths Under assets/, in the order of the cascade. */
export function loadStyles(paths) {
  const load = async (/** @type {string} */ path) =>
    globalThis.nmPacked
      ? document.head.append(create("style", {}, globalThis.nmPacked.text(path)))
      : attach(create("link", { rel: "stylesheet", href: assetUrl(path) }));
  return Promise.all(paths.map((path) => once(path, load)));
}

/** @param {string} url */
export function loadPlotly(url) {
  return once(url, (src) => attach(create("script", { src })));
}

/** Never fails: without it, the browser falls back on a maths font of its own. @param {string} url */
export function loadMathFont(url) {
  const load = async (address) =>
    document.fonts.add(await new FontFace("NM Math", `url("${address}")`).load());
  return once(url, load).catch((error) => console.warn(error));
}

/** @param {string} address @param {(address: string) => Promise<any>} load @returns {Promise<any>} */
function once(address, load) {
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
