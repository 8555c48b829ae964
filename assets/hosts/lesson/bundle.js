// @ts-check
/**
 * Packs a lesson as one HTML file. The browser gathers the files that it has already loaded, and an
 * import map gives each module back as a data: address.
 */

import { escapeHtml } from "../../shared/dom.js";
import { _, catalogue } from "../../shared/i18n.js";
import { assetUrl } from "../../shared/resources.js";
import { dataUrl } from "../../shared/save.js";

const ENTRY = "hosts/lesson/page.js";
// Not a type in JSDoc, which needs no module.
const IMPORT = /(\bfrom\s*|\bimport\s*\(?\s*)"(\.\.?\/[^"]+)"(?!\s*\)\.[A-Z])/g;
// Whatever a later change may add, the browser itself refuses any request.
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' data:",
  "style-src 'unsafe-inline'",
  "font-src data:",
  "img-src data: blob:",
].join("; ");

/**
 * @param {import("../../shared/contract.js").Lesson} lesson
 * @param {import("../../shared/contract.js").Urls} urls
 */
export async function packLesson({ title, recording, extensions, styles, options }, urls) {
  const [imports, plotly, font, ...sheets] = await Promise.all([
    gatherModules([ENTRY, ...extensions.map(({ module }) => module)]),
    textOf(urls.plotly),
    fetchOk(urls.font).then(async (response) => dataUrl(await response.blob())),
    ...[...styles, "hosts/lesson/page.css"].map((path) => textOf(assetUrl(path))),
  ]);
  const carried = extensions.map(({ module, data }) => ({ module: specifier(module), data }));
  const lesson = { recording, extensions: carried, options, strings: catalogue };
  const html = `<!doctype html>
<html lang="${escapeHtml(recording.lang)}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · Nelder–Mead Lab</title>
<link rel="icon" href="data:,">
<style>@font-face { font-family: "NM Math"; src: url("${font}"); }
${sheets.join("\n")}</style>
<main><h1 class="nm-unseen">${escapeHtml(title)}</h1><noscript>${escapeHtml(_("This lesson needs JavaScript. Open the file in a browser."))}</noscript></main>
<script type="application/json" id="lesson">${inertJson(lesson)}</script>
<script>${plotly.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>
<script type="importmap">${inertJson({ imports })}</script>
<script type="module">import "${specifier(ENTRY)}";</script>
</html>
`;
  return new Blob([html], { type: "text/html" });
}

/** @param {string} path Under assets/. */
function specifier(path) {
  return `nm/${path}`;
}

/** The modules and all that they import. @param {string[]} paths */
async function gatherModules(paths) {
  /** @type {Record<string, string>} */
  const imports = {};
  const gather = async (/** @type {string} */ path) => {
    if (specifier(path) in imports) return;
    imports[specifier(path)] = "";
    /** @type {string[]} */
    const needed = [];
    const source = (await textOf(assetUrl(path))).replace(IMPORT, (_whole, before, relative) => {
      const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
      needed.push(imported);
      return `${before}"${specifier(imported)}"`;
    });
    imports[specifier(path)] = await dataUrl(new Blob([source], { type: "text/javascript" }));
    await Promise.all(needed.map(gather));
  };
  await Promise.all(paths.map(gather));
  return imports;
}

/** JSON that cannot end its script element, whatever was typed. @param {any} value */
function inertJson(value) {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** @param {string | URL} url */
async function fetchOk(url) {
  const response = await fetch(url, { cache: "force-cache" });
  if (!response.ok) throw new Error(`Cannot load ${url}`);
  return response;
}

/** @param {string | URL} url */
async function textOf(url) {
  return (await fetchOk(url)).text();
}
