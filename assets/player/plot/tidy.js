/** Coordinates that come from a hand: rounded to what the plot can show, and written for people. */

import { roundStep } from "./axes.js";

/** @typedef {import("../base/recording.js").Point} Point */

const LEAST_PIXELS = 8;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** A round distance of 8 to 20 pixels. @param {number} scale The units in a pixel. */
export function gridStep(scale) {
  return roundStep(scale * LEAST_PIXELS);
}

/** The nearest multiple of a round step, without the noise of doubles. @param {number} value @param {number} step */
export function tidy(value, step) {
  return Number((Math.round(value / step) * step).toPrecision(15)) + 0;
}

/** As it would be typed. @param {(number | string)[]} point @param {boolean} comma */
export function writePoint(point, comma) {
  return `(${comma ? point.join("; ").replaceAll(".", ",") : point.join(", ")})`;
}

/** @param {KeyboardEvent} event @returns {Point | undefined} Where an arrow key points, with y up. */
export function arrowOf({ key, altKey, ctrlKey, metaKey }) {
  return altKey || ctrlKey || metaKey ? undefined : ARROWS[key];
}

/** @param {HTMLElement} handle @param {Point} pixel */
export function placeHandle(handle, [left, top]) {
  handle.style.translate = `${left}px ${top}px`;
}

/** The index of the nearest pixel within reach, or null. @param {Point[]} pixels @param {Point} to @param {number} reach */
export function nearest(pixels, [left, top], reach) {
  const distances = pixels.map(([x, y]) => Math.hypot(x - left, y - top));
  const least = Math.min(...distances.filter(Number.isFinite));
  return least <= reach ? distances.indexOf(least) : null;
}
