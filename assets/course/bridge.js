/** Mounts the editor as a Streamlit component. It is built once, so a rerun never disturbs the typing. */

import { create } from "../player/dom.js";
import { addTranslations } from "../player/i18n.js";
import { loadMathFont, loadPlayerStyles, loadStyles } from "../player/resources.js";
import { readTheme } from "../player/theme.js";
import { Chart } from "./chart.js";
import { Editor } from "./editor.js";

/**
 * @typedef {object} Page What pages/ui/course/editor.py sends, besides the editor's source.
 * @property {import("../player/recording.js").Recording} recording A run of no iterations, for its rule.
 * @property {Record<string, string>} strings
 * @property {string} font
 */

/** @type {{element: HTMLElement, editor: Editor, chart: Chart, component: any} | null} */
let desk = null;

/** @param {any} component @param {import("./editor.js").Source & Page} data */
export async function render(component, data) {
  await Promise.all([loadMathFont(data.font), loadPlayerStyles()]);
  await loadStyles(new URL("editor.css", import.meta.url));
  const parent = component.parentElement;
  if (!parent.isConnected) return;
  addTranslations(data.strings);
  const { lang } = data.recording;
  // A new editor finds the former one's text in the link or among the drafts.
  if (desk?.element.lang !== lang || desk.element.parentElement !== parent) mount(parent, lang);
  desk.component = component;
  desk.element.dataset.theme = readTheme(desk.element).dark ? "dark" : "light";
  desk.editor.update(data);
  desk.chart.show(data.recording);
}

/** @param {HTMLElement} parent @param {string} lang */
function mount(parent, lang) {
  desk?.editor.destroy();
  desk?.chart.destroy();
  desk?.element.remove();
  const editor = new Editor((edit) => desk.component.setStateValue("edit", edit));
  const chart = new Chart();
  // The player's class brings its colours and type.
  const element = create("div", { class: "nm-player nm-desk", lang }, editor.element, chart.element);
  desk = { element, editor, chart, component: null };
  parent.append(element);
}
