/** What a player with several runs adds: each run's sample beside its name, and a table under the stage. */

import { hidesEnding } from "../../player/base/ask_the_class.js";
import { lineHtml } from "../../player/base/lines.js";
import { runEntry } from "../../player/plot/legend.js";
import { create, createFromHtml } from "../../shared/dom.js";
import { readTheme, runStyle } from "../../shared/theme.js";

/**
 * @typedef {import("../../player/base/recording.js").Line} Line
 * @typedef {{title: string, lead: string, rows: (Line | null)[][], footnote: string}} Appendix
 */

/** @type {import("../../player/player.js").Extend} */
export function extend(player) {
  const samples = create("style");
  const element = create("section", { class: "nm-appendix" });
  player.root.append(samples);
  const show = (/** @type {import("../../player/base/transport.js").State} */ state, before) => {
    element.toggleAttribute("hidden", !state.recording.appendix || hidesEnding(state));
    if (state.recording === before.recording && state.format === before.format) return;
    const theme = readTheme(player.root);
    samples.textContent = state.recording.runs.map((run, index) => sampleRule(run, index, theme)).join("");
    if (state.recording.appendix) element.replaceChildren(...appendixElements(state));
  };
  player.addPanel({ element, show }, "below");
}

/** The legend's own sample. @param {{shapes: number[][]}} run @param {number} index @param {import("../../shared/theme.js").Theme} theme */
function sampleRule({ shapes }, index, theme) {
  const { sample } = runEntry("", runStyle(index, theme), shapes[0].length === 1);
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-14 -7 28 14">${sample}</svg>`;
  const address = `data:image/svg+xml,${encodeURIComponent(picture)}`;
  return `.nm-player [data-run="${index}"]::before { background-image: url("${address}"); }`;
}

/** @param {import("../../player/base/transport.js").State} state */
function appendixElements({ recording, format }) {
  /** @type {Appendix} */
  const { title, lead, rows, footnote } = recording.appendix;
  const cell = (tag, attributes, line) =>
    createFromHtml(tag, attributes, line ? lineHtml(recording, line, format) : "—");
  const names = recording.runs.map(({ name }, index) =>
    create("th", { scope: "col", "data-run": index }, name),
  );
  const runCell = (line, index) => cell("td", { "data-name": recording.runs[index].name }, line);
  const body = rows.map(([heading, ...cells]) =>
    create("tr", {}, cell("th", { scope: "row" }, heading), ...cells.map(runCell)),
  );
  const head = create("thead", {}, create("tr", {}, create("td"), ...names));
  const frame = {
    class: "nm-panel nm-appendix-frame",
    tabindex: 0,
    role: "group",
    "aria-label": title,
    "data-own-keys": "",
  };
  return [
    create("div", { class: "nm-title", role: "heading", "aria-level": 2 }, title),
    create("div", {}, lead),
    create("div", frame, create("table", {}, head, create("tbody", {}, ...body))),
    create("div", { class: "nm-note" }, footnote),
  ];
}
