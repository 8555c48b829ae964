/** A small line chart on a log scale, drawn in full as far as each series has been reached. */

import { create, createButton, createFromHtml, escapeHtml, showPressed } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { readTheme, runStyle } from "../../shared/theme.js";
import { numberText, roundStep } from "../plot/axes.js";
import { clipLine, lines, marker, texts } from "../plot/items.js";
import { measure } from "../plot/labels.js";
import { legendItems, runEntry } from "../plot/legend.js";
import { SCRIPT_SIZE, SvgLayer } from "../plot/svg_layer.js";
import { baseline, logScale } from "./logscale.js";

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {number[][]} x One list for each of the chart's `across`.
 * @property {(number | null)[]} y
 * @property {number} [run] Whose style it has, and whose progress it follows.
 * @property {boolean} [gap] These are the objective's values, which may be measured from their lowest.
 *
 * @typedef {object} Chart Its words are plain text.
 * @property {string} title
 * @property {string[]} across What the horizontal axis can count.
 * @property {Series[]} series
 * @property {{name: string, y: number}[]} [levels] Such as a tolerance.
 * @property {boolean} [untitled] The legend says it all, so the title is only for screen readers.
 * @property {number[]} [ends] For each of `across`, how far the axis goes at least.
 * @property {boolean} [open] The player shows it without being asked.
 *
 * @typedef {object} Progress
 * @property {boolean} [comma]
 * @property {number[]} [reached] An index into each series; by default its last.
 */

/** The type of plain numbers, and of powers of ten, whose exponents a projector keeps readable. @param {Element} area */
function fontsOf(area) {
  const style = getComputedStyle(area);
  const least = Number.parseFloat(style.getPropertyValue("--nm-least-font")) || 0;
  const font = Math.max(Math.round(0.76 * Number.parseFloat(style.fontSize)), least);
  return [font, Math.max(font, Math.ceil(least / SCRIPT_SIZE))];
}

export class LineChart {
  #svgLayer = new SvgLayer();
  #title = create("span", { class: "nm-chart-title" });
  #legend = create("ul", { class: "nm-legend" });
  #switch = create("div", { class: "nm-chart-across", role: "group", "aria-label": _("Horizontal axis") });
  #area = create("div", { class: "nm-chart-area", role: "img" }, this.#svgLayer.element);
  element = create(
    "div",
    { class: "nm-panel nm-chart" },
    create("div", { class: "nm-chart-top" }, this.#title, this.#legend, this.#switch),
    this.#area,
  );
  /** @type {Chart} */
  #chart;
  /** @type {Progress} */
  #progress = {};
  #across = 0;
  #size = { width: 0, height: 0 };
  /** @type {{points: [number, number][][], theme: object, font: number} | null} */
  #layout = null;

  /** @param {(series: number, index: number) => void} [onJump] Hears of a click on a point. */
  constructor(onJump) {
    new ResizeObserver(() => this.layOut()).observe(this.#area);
    this.#area.classList.toggle("nm-can-jump", Boolean(onJump));
    if (onJump) this.#area.addEventListener("click", (event) => this.#jump(event, onJump));
  }

  /** @param {Chart} chart @param {Progress} [progress] */
  show(chart, progress = {}) {
    const before = this.#progress;
    const isSame = chart === this.#chart && progress.comma === before.comma;
    if (chart.across.join() !== this.#chart?.across.join()) this.#offer(chart.across);
    this.#chart = chart;
    this.#progress = progress;
    if (!isSame) this.layOut();
    else if (String(progress.reached) !== String(before.reached)) this.#drawReached();
  }

  /** @param {string[]} names */
  #offer(names) {
    const choose = (index) => {
      this.#across = index;
      showPressed(buttons, index);
    };
    const chooseAndDraw = (index) => {
      choose(index);
      this.layOut();
    };
    const buttons = names.map((name, index) => createButton(name, () => chooseAndDraw(index)));
    choose(0);
    this.#switch.replaceChildren(...(names.length > 1 ? buttons : names));
  }

  /** Draws everything anew, as after a change of colours. */
  layOut() {
    this.#layout = null;
    if (!this.#chart || !this.#area.clientWidth) return;
    const { series, levels = [], ends } = this.#chart;
    const { comma = false } = this.#progress;
    const theme = readTheme(this.#area);
    const [font, powerFont] = fontsOf(this.#area);
    const lowest = baseline(series);
    this.#describe(lowest, theme);
    // Only now, since the legend takes its share of the height.
    const { clientWidth: width, clientHeight: height } = this.#area;
    this.#size = { width, height };

    const values = series.map(({ y, gap }) => y.map((value) => (value ?? Number.NaN) - (gap ? lowest : 0)));
    const [top, bottom] = [0.8 * powerFont, height - 1.7 * font];
    const scale = logScale(
      [...values.flat(), ...levels.map(({ y }) => y)],
      (bottom - top) / (powerFont + 0.7 * font),
    );
    const names = scale.ticks.map((value) => ({ value, text: numberText(value, comma, 1e-2) }));
    const heightFont = names.some(({ text }) => text.includes("<sup>")) ? powerFont : font;
    const heights = names.map((label) => ({ ...label, ...measure(label.text, heightFont) }));
    const [left, right] = [Math.max(...heights.map((label) => label.width), 0) + 6, width - 1.4 * font];
    const last = Math.max(...series.map(({ x }) => x[this.#across].at(-1) ?? 0), ends?.[this.#across] ?? 1);
    const pixelX = (x) => left + ((right - left) * x) / last;
    const pixelY = (y) => bottom - (bottom - top) * scale.share(y);
    const stride = roundStep(Math.max((last * 5 * font) / Math.max(right - left, 1), 1));
    const counts = Array.from({ length: Math.floor(last / stride) + 1 }, (_item, index) => index * stride);
    const rule = (y) => [left, right].map((x) => [x, pixelY(y)]);
    const points = series.map(({ x }, i) => values[i].map((y, k) => [pixelX(x[this.#across][k]), pixelY(y)]));
    this.#layout = { points, theme, font };

    const upwards = heights.map((label) => ({
      ...label,
      x: left - 4 - label.width / 2,
      y: pixelY(label.value),
    }));
    const across = counts.map((count) => ({ text: String(count), x: pixelX(count), y: bottom + font }));
    const levelNames = levels.map(({ name, y }) => ({
      text: escapeHtml(name),
      x: right + 0.7 * font,
      y: pixelY(y),
    }));
    const faint = (item) => ({ ...item, attributes: { ...item.attributes, opacity: 0.3 } });
    const thresholds = levels.map(({ y }) => rule(y));
    this.#svgLayer.draw("grid", [
      lines(scale.ticks.map(rule), theme.ink(0.12)),
      lines(thresholds, theme.ink(0.6), 1, "3 3"),
    ]);
    this.#svgLayer.draw("scale", [
      ...texts(upwards, heightFont, theme.ink(0.8)),
      ...texts([...across, ...levelNames], font, theme.ink(0.8)),
    ]);
    this.#svgLayer.draw(
      "rest",
      points.map((all, index) => faint(this.#line(all, index))),
    );
    this.#drawReached();
  }

  /** @param {number} lowest @param {import("../../shared/theme.js").Theme} theme */
  #describe(lowest, theme) {
    const { title, series, untitled } = this.#chart;
    const areAllShifted = lowest !== 0 && !untitled && series.every(({ gap }) => gap);
    const shown = numberText(Number(lowest.toPrecision(6)), this.#progress.comma);
    const slot = "\u0000";
    // The number is HTML, for its exponent; the words around it stay text.
    const shifted = (name) => {
      const words = _("{name}, above the lowest ({lowest})", { name, lowest: slot });
      return createFromHtml("span", {}, escapeHtml(words).replace(slot, shown));
    };
    const entry = ({ name, gap }, index) =>
      runEntry(gap && lowest !== 0 && !areAllShifted ? shifted(name) : name, this.#style(index, theme), true);
    this.#title.hidden = Boolean(untitled);
    this.#title.replaceChildren(areAllShifted ? shifted(title) : title);
    this.#legend.replaceChildren(...legendItems(series.map(entry)));
    this.#area.setAttribute("aria-label", _("Chart on a log scale: {title}", { title }));
  }

  #drawReached() {
    if (!this.#layout) return;
    const { points, theme, font } = this.#layout;
    const parts = points.map((all, index) =>
      all.slice(0, 1 + (this.#progress.reached?.[index] ?? all.length)),
    );
    const head = (part, index) => {
      const { colour, outline } = this.#style(index, theme);
      const ends = part.slice(-1).filter(([, y]) => Number.isFinite(y));
      return ends.map((at) => marker(outline, at, font / 13, { fill: colour, stroke: theme.paper }));
    };
    const drawn = parts.map((part, index) => this.#line(part, index));
    this.#svgLayer.draw("reached", drawn);
    this.#svgLayer.draw("heads", parts.flatMap(head));
  }

  /** @param {number} index @param {import("../../shared/theme.js").Theme} theme */
  #style(index, theme) {
    return runStyle(this.#chart.series[index].run ?? index, theme);
  }

  /** @param {[number, number][]} points @param {number} index */
  #line(points, index) {
    const { theme, font } = this.#layout;
    const { colour, dash, width } = this.#style(index, theme);
    const box = { x: 0, y: 0, width: 4 * this.#size.width, height: 4 * this.#size.height };
    return lines(clipLine(points, box), colour, (width * font) / 18, dash);
  }

  /** @param {MouseEvent} event @param {(series: number, index: number) => void} onJump */
  #jump({ clientX, clientY }, onJump) {
    const { left, top } = this.#area.getBoundingClientRect();
    let best = { distance: Number.POSITIVE_INFINITY };
    for (const [series, points] of (this.#layout?.points ?? []).entries()) {
      for (const [index, [x, y]] of points.entries()) {
        // The horizontal place is what the reader means; the height only chooses the series.
        const distance = Math.abs(clientX - left - x) + Math.abs(clientY - top - y) / 50;
        if (distance < best.distance) best = { distance, series, index };
      }
    }
    if ("series" in best) onJump(best.series, best.index);
  }
}
