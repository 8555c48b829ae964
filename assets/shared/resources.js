/** Loads style sheets, Plotly and the maths font, each once for the page. */

import { create } from "./dom.js";

/** @type {Map<string, Promise<any>>} */
const loading = new Map();

/** @param {string} path Under assets/. */
export function assetUrl(path) {
  return globalThis.nmPacked?.addressOf(path) ?? new URL(`../${path}`, import.meta.url).href;
}

/** As it is in the project. @param {string} path Under assets/. @returns {Promise<string>} */
export async function assetText(path) {
  return globalThis.nmPacked?.texts[path] ?? (await fetchOk(assetUrl(path))).text();
}

/** @param {string} url */
export async function fetchOk(url) {
  const response = await fetch(url, { cache: "force-cache" });
  if (!response.ok) throw new Error(`Cannot load ${url}`);
  return response;
}

/** @param {string[]} paths Under assets/, in the order of the cascade. */
export function loadStyles(paths) {
  const load = (href) => attach(create("link", { rel: "stylesheet", href }));
  return Promise.all(paths.map((path) => once(assetUrl(path), load)));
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

/** @param {string | URL} url @param {(address: string) => Promise<any>} load @returns {Promise<any>} */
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
