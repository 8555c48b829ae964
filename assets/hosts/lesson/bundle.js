// @ts-check
/** Packs a lesson as one HTML file, from the files that the browser has already loaded. */

import { escapeHtml } from "../../shared/dom.js";
import { _, catalogue } from "../../shared/i18n.js";
import { assetText, fetchOk } from "../../shared/resources.js";
import { dataUrl } from "../../shared/save.js";
import { importsOf } from "./modules.js";

const ENTRY = "hosts/lesson/page.js";
// Whatever a later change may add, the browser itself refuses any request.
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  "connect-src data:",
  "font-src blob:",
  "img-src data: blob:",
].join("; ");

/**
 * Plotly stays out: it would be most of the file, and the player draws the same picture without it.
 * @param {import("../../shared/contract.js").Lesson} lesson
 * @param {import("../../shared/contract.js").Urls} urls
 */
export async function packLesson({ title, recording, extensions, styles, options }, urls) {
  const sheets = [...styles, "hosts/lesson/page.css"];
  const carried = extensions.map(({ module, data }) => ({ module, data }));
  const [texts, loader, font] = await Promise.all([
    gather([ENTRY, ...carried.map(({ module }) => module), ...sheets]),
    assetText("hosts/lesson/modules.js"),
    fetchOk(urls.font).then(async (response) => packed(await response.blob())),
  ]);
  const lesson = { recording, extensions: carried, options, sheets, strings: catalogue };
  const html = `<!doctype html>
<html lang="${escapeHtml(recording.lang)}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · Nelder–Mead Lab</title>
<link rel="icon" href="data:,">
<main><h1 class="nm-unseen">${escapeHtml(title)}</h1><noscript>${escapeHtml(_("This lesson needs JavaScript. Open the file in a browser."))}</noscript></main>
<script type="module">
${loader}
const unpacked = async (address) => gunzip(await (await fetch(address)).blob());
const font = unpacked("${font}");
const content = await unpacked("${await packed(new Blob([JSON.stringify({ texts, lesson })]))}");
const { texts, lesson } = JSON.parse(await content.text());
const { openLesson } = await serveFromMemory(texts).load("${ENTRY}");
await openLesson(lesson, URL.createObjectURL(await font));
</script>
</html>
`;
  return new Blob([html], { type: "text/html" });
}

/** The files and all that they import. @param {string[]} paths */
async function gather(paths) {
  /** @type {Record<string, string>} */
  const texts = {};
  const add = async (/** @type {string} */ path) => {
    if (path in texts) return;
    texts[path] = "";
    texts[path] = await assetText(path);
    await Promise.all(importsOf(path, texts[path]).map(add));
  };
  await Promise.all(paths.map(add));
  return texts;
}

/** Compressed, as a data: address. @param {Blob} blob */
async function packed(blob) {
  return dataUrl(await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob());
}
