/**
 * "Download lesson": this player and its recording as one HTML file. The browser gathers the files that
 * it has already loaded, and an import map gives each module back as a data: address.
 */

import { openDialog, warning } from "./dialog.js";
import { escapeHtml } from "./dom.js";
import { _ } from "./i18n.js";
import { plainText } from "./lines.js";
import { STYLES } from "./resources.js";
import { dataUrl, save } from "./save.js";

/** @typedef {{assets: string, plotly: string, font: string}} Urls */

const ENTRY = "player/lesson_page.js";
// Not JSDoc's import("./a.js").Type, which needs no module.
const IMPORT = /(\bfrom\s*|\bimport\s*\(?\s*)"(\.\.?\/[^"]+)"(?!\s*\)\.[A-Z])/g;
// Whatever a later change may add, the browser itself refuses any request.
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' data:",
  "style-src 'unsafe-inline'",
  "font-src data:",
  "img-src data: blob:",
].join("; ");

/** @param {import("./player.js").Player} player */
export function extendWithLessons(player) {
  if (!player.host.urls) return;
  const label = _("Download lesson");
  const action = async () => {
    try {
      save(new Blob([await lessonHtml(player)], { type: "text/html" }), "nelder-mead-lesson.html");
    } catch (error) {
      console.warn(error);
      openDialog(
        player.root,
        { title: label },
        warning(_("The app cannot be reached. Try again in a moment.")),
      );
    }
  };
  player.addMenuItem({ label, action });
}

/** @param {import("./player.js").Player} player */
async function lessonHtml({ host, transport, extensions, root }) {
  const { recording, format, views } = transport.state;
  const carried = extensions.filter(({ offline }) => offline);
  const address = (path) => new URL(host.urls.assets + path, document.baseURI);
  const sheets = [...STYLES.map((name) => `player/${name}`), ...carried.flatMap(({ styles }) => styles)];
  const [imports, plotly, font, ...styles] = await Promise.all([
    gatherModules([ENTRY, ...carried.map(({ module }) => module)], address),
    textOf(host.urls.plotly),
    fetchOk(host.urls.font).then(async (response) => dataUrl(await response.blob())),
    ...[...sheets, "player/lesson.css"].map((path) => textOf(address(path))),
  ]);
  const lesson = {
    recording,
    extensions: carried.map(({ module, data }) => ({ module: specifier(module), data })),
    options: {
      decimals: format.decimals,
      fractions: format.fractions,
      views,
      strings: host.strings,
      // What was hidden to make room for a panel that stays behind must come back.
      hide: carried.length === extensions.length ? host.hide : [],
    },
  };
  const title = plainText(root.querySelector(".nm-objective")).slice(0, 120);
  return `<!doctype html>
<html lang="${escapeHtml(recording.lang)}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · Nelder–Mead Lab</title>
<link rel="icon" href="data:,">
<style>@font-face { font-family: "NM Math"; src: url("${font}"); }
${styles.join("\n")}</style>
<main><h1 class="nm-unseen">${escapeHtml(title)}</h1><noscript>${escapeHtml(_("This lesson needs JavaScript. Open the file in a browser."))}</noscript></main>
<script type="application/json" id="lesson">${inertJson(lesson)}</script>
<script>${plotly.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>
<script type="importmap">${inertJson({ imports })}</script>
<script type="module">import "${specifier(ENTRY)}";</script>
</html>
`;
}

/** @param {string} path Under assets/. */
function specifier(path) {
  return `nm/${path}`;
}

/** The modules and all that they import. @param {string[]} paths @param {(path: string) => URL} address */
async function gatherModules(paths, address) {
  const imports = {};
  const gather = async (path) => {
    if (specifier(path) in imports) return;
    imports[specifier(path)] = "";
    const needed = [];
    const source = (await textOf(address(path))).replace(IMPORT, (_whole, before, relative) => {
      needed.push(new URL(relative, `file:///${path}`).pathname.slice(1));
      return `${before}"${specifier(needed.at(-1))}"`;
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
