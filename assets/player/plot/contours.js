/** The lower figure. Contours are slow to draw, so the drawn ones are moved until the view rests. */

import { create } from "../../shared/dom.js";
import { drawFigure } from "./figure.js";
import { fromPixels, isNear, toPixels } from "./viewport.js";

/** @typedef {import("./viewport.js").View} View @typedef {import("./viewport.js").Size} Size */

const BANDS = 14;
// Many more quantiles than bands: a coarse ranking would put kinks in the contours.
const KNOTS = 6 * BANDS;
const GRID_POINTS = 7000;
// A huge formula gets a coarser grid rather than a frozen page.
const LEAST_GRID_POINTS = 900;
const SAMPLING_MS = 40;
// Drawn past the edges, so that a small pan uncovers no gap.
const OVERSCAN = 0.15;

export class Contours {
  element = create("div", { class: "nm-contours" });
  /** @type {{view: View, size: Size} | null} */
  drawn = null;

  /**
   * @param {(x: number, y: number) => number} f
   * @param {View} view @param {Size} frame @param {import("../../shared/theme.js").Theme} theme
   */
  draw(f, view, frame, theme) {
    const size = { width: overscanned(frame.width), height: overscanned(frame.height) };
    const { x, y, values } = sample(f, view, size);
    const knots = quantiles(values.flat());
    const hasGaps = values.some((row) => !row.every(Number.isFinite));
    const isDefined = values.some((row) => row.some(Number.isFinite));
    const trace = {
      type: "contour",
      x,
      y,
      z: values.map((row) =>
        row.map((value) => (Number.isFinite(value) ? BANDS * rank(value, knots) : null)),
      ),
      zmin: 0,
      zmax: BANDS,
      autocontour: false,
      contours: { start: 1, end: BANDS - 1, size: 1 },
      colorscale: theme.ground.map((colour, index) => [index, colour]),
      line: { color: theme.ink(0.17), width: 0.8, smoothing: 0.8 },
      connectgaps: !hasGaps,
      showscale: false,
    };
    drawFigure(this.element, isDefined ? [trace] : [], size);
    this.drawn = { view, size };
    this.move(view, frame);
  }

  /** Lines the drawn contours up with a view. @param {View} view @param {Size} frame */
  move(view, frame) {
    const { view: own, size } = this.drawn;
    const isUseful = isNear(own, view, frame);
    this.element.style.visibility = isUseful ? "" : "hidden";
    if (!isUseful) return;
    const factor = own.scale / view.scale;
    const [left, top] = toPixels(view, frame, [own.x, own.y]);
    const corner = `${left - (factor * size.width) / 2}px, ${top - (factor * size.height) / 2}px`;
    this.element.style.transform = `translate(${corner}) scale(${factor})`;
  }
}

/** A whole number of pixels on each side, which keeps the lines sharp. @param {number} length */
function overscanned(length) {
  return length + 2 * Math.round(length * OVERSCAN);
}

/** @param {(x: number, y: number) => number} f @param {View} view @param {Size} size */
function sample(f, view, size) {
  const grid = (points) => {
    const spacing = Math.sqrt((size.width * size.height) / points);
    const [x, y] = [size.width, size.height].map((length) => {
      const cells = Math.ceil(length / spacing);
      return Array.from({ length: cells + 1 }, (_item, index) => (index * length) / cells);
    });
    return { x, y, values: y.map((top) => x.map((left) => f(...fromPixels(view, size, [left, top])))) };
  };
  const start = performance.now();
  const coarse = grid(LEAST_GRID_POINTS);
  const affordable = (LEAST_GRID_POINTS * SAMPLING_MS) / (performance.now() - start);
  return affordable < 2 * LEAST_GRID_POINTS ? coarse : grid(Math.min(affordable, GRID_POINTS));
}

/**
 * Values at rising quantiles, all different. Quantiles give each band its share of the picture,
 * however steep f is; the low ones are closer, to ring a minimum.
 * @param {number[]} values
 */
export function quantiles(values) {
  // Each value counts once, or a plateau would take most of the bands.
  const sorted = Float64Array.from(new Set(values.filter(Number.isFinite))).sort();
  // Rounding noise has no contours worth drawing.
  if (!(sorted.at(-1) - sorted[0] > 16 * Number.EPSILON * Math.abs(sorted[0]))) return [];
  const quantile = (_item, index) => sorted[Math.round((index / KNOTS) ** 1.7 * (sorted.length - 1))];
  return [...new Set(Array.from({ length: KNOTS + 1 }, quantile))];
}

/** A value's place among the quantiles, from 0 to 1. @param {number} value @param {number[]} knots */
export function rank(value, knots) {
  if (knots.length === 0) return 0;
  let [below, above] = [0, knots.length - 1];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (value > knots[middle]) below = middle;
    else above = middle;
  }
  // Halved, so that the differences cannot overflow.
  const [low, high] = [knots[below] / 2, knots[above] / 2];
  return (below + ((value / 2 - low) / (high - low) || 0)) / (knots.length - 1);
}
