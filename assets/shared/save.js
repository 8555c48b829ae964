/** Hands a file to the browser's downloads. */

import { create } from "./dom.js";

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {{name: string, text: string}} file */
export function saveCsv({ name, text }) {
  // Excel needs the byte-order mark to see UTF-8.
  save(new Blob(["\ufeff", text], { type: "text/csv" }), name);
}

/** @param {Blob} blob */
export async function base64Of(blob) {
  return (await dataUrl(blob)).split(",")[1] ?? "";
}

/** @param {Blob} blob @returns {Promise<string>} */
export function dataUrl(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(reader.result));
    reader.addEventListener("error", () => reject(reader.error));
    reader.readAsDataURL(blob);
  });
}
