/** Ticks and axis names, set inside the edges of the plot. */

import { measure } from "./labels.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("./labels.js").Box & {text: string}} Text
 * @typedef {{strokes: Point[][], numbers: Text[], names: Text[], fonts: {number: number, name: number}}} Axes
 */

export const TICK_FONT = 12;
const NAME_FONT = 15;
const TICK_LENGTH = 5;
const TICK_SPACING = 62;

/** @param {number} magnification */
export function axisFonts(magnification) {
  const growth = Math.max(magnification, 1);
  return { number: Math.ceil(TICK_FONT * growth), name: Math.round(NAME_FONT * growth) };
}

/**
 * @param {import("./viewport.js").View} view @param {import("./renderer.js").Setting} setting
 * @returns {Axes}
 */
export function layOutAxes(view, { size, subject, comma, magnification }) {
  const { width, height } = size;
  const [xName, yName] = subject.axes;
  const fonts = axisFonts(magnification);
  const em = fonts.number;
  const spacing = (TICK_SPACING * em) / TICK_FONT;
  const across = ticks(view.x, view.scale, width, roundStep(view.scale * spacing));
  const up = ticks(view.y, view.yScale, height, roundStep(view.yScale * spacing));
  const box = (text, font) => ({ text, ...measure(text, font) });
  const xTitle = box(axisName(xName, across.origin, comma), fonts.name);
  const yTitle = box(axisName(yName, up.origin, comma), fonts.name);
  const names = [
    { ...xTitle, x: width - 8 - xTitle.width / 2, y: height - 4 - em },
    { ...yTitle, x: 8 + yTitle.width / 2, y: 3 + em },
  ];
  const strokes = [];
  const numbers = [];
  for (const { value, offset } of across.marks) {
    const x = width / 2 + offset;
    const label = { ...box(numberText(value, comma), fonts.number), x, y: height - 2 - em };
    const isZero = value === 0 && across.origin === 0;
    strokes.push([
      [x, height],
      [x, isZero ? 0 : height - TICK_LENGTH],
    ]);
    const previous = numbers.at(-1);
    const freeFrom = previous ? previous.x + previous.width / 2 + 6 : 8;
    if (x - label.width / 2 > freeFrom && x + label.width / 2 < width - xTitle.width - 16)
      numbers.push(label);
  }
  for (const { value, offset } of up.marks) {
    const y = height / 2 - offset;
    const label = box(numberText(value, comma), fonts.number);
    const isZero = value === 0 && up.origin === 0;
    strokes.push([
      [0, y],
      [isZero ? width : TICK_LENGTH, y],
    ]);
    if (y > 3 * em && y < height - 2.7 * em) numbers.push({ ...label, x: 8 + label.width / 2, y });
  }
  return { strokes, numbers, names, fonts };
}

/** The next of 1, 2, 5, 10, … @param {number} least */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * Close up, ticks would differ only in their last digits, so they count from a round origin nearby.
 * @param {number} centre @param {number} scale @param {number} length @param {number} step
 */
export function ticks(centre, scale, length, step) {
  let origin = 0;
  if (Math.abs(centre) > 1e5 * step) {
    for (let digits = 1; digits <= 17 && Math.abs(centre - origin) > 50 * step; digits++) {
      origin = Number(centre.toPrecision(digits));
    }
  }
  const middle = centre - origin;
  const marks = [];
  const reach = (scale * length) / 2;
  for (let count = Math.ceil((middle - reach) / step); count * step <= middle + reach; count++) {
    marks.push({ value: Number((count * step).toPrecision(12)), offset: (count * step - middle) / scale });
  }
  return { origin, marks };
}

/** @param {string} name @param {number} origin @param {boolean} comma */
export function axisName(name, origin, comma) {
  return origin === 0 ? name : `${name} ${origin > 0 ? "−" : "+"} ${numberText(Math.abs(origin), comma)}`;
}

/** @param {number} value @param {boolean} comma @param {number} [plainFrom] Smaller sizes get a power of ten. */
export function numberText(value, comma, plainFrom = 1e-4) {
  const size = Math.abs(value);
  const [mantissa, exponent] = size.toExponential().split("e");
  const isPlain = size === 0 || (size >= plainFrom && size < 100 / plainFrom);
  const power = `${mantissa === "1" ? "" : `${mantissa}×`}10<sup>${Number(exponent)}</sup>`;
  const text = `${value < 0 ? "-" : ""}${isPlain ? size : power}`;
  return text.replaceAll("-", "−").replace(".", comma ? "," : ".");
}
