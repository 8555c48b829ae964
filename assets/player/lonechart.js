/** A chart outside any player, for pages/ui/chart.py. */

import { LineChart } from "./chart.js";
import { create } from "./dom.js";
import { addTranslations } from "./i18n.js";
import { loadMathFont, loadPlayerStyles } from "./resources.js";
import { readTheme } from "./theme.js";

/** @type {WeakMap<HTMLElement, LineChart>} */
const charts = new WeakMap();

/** Called again on new data or a new theme. @param {HTMLElement} parent */
export async function render(parent, { chart, height, comma, strings, font }) {
  addTranslations(strings);
  await Promise.all([loadMathFont(font), loadPlayerStyles()]);
  if (!charts.has(parent)) {
    charts.set(parent, new LineChart());
    parent.append(create("div", { class: "nm-player" }, charts.get(parent).element));
  }
  const root = charts.get(parent).element.parentElement;
  root.style.height = `${height}px`;
  root.dataset.theme = readTheme(root).dark ? "dark" : "light";
  charts.get(parent).show(chart, { comma });
}
