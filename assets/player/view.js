/**
 * Which part of the plane is in sight. Both figures draw in pixels, through this one mapping, so
 * their scales are equal and in step, and Plotly never meets a number like 1e-15 or 1e100.
 */

import { clamp } from "./dom.js";
import { pointAt } from "./recording.js";

/**
 * @typedef {import("./recording.js").Point} Point
 * @typedef {{x: number, y: number, scale: number}} View The centre, and the units in one pixel.
 * @typedef {{width: number, height: number}} Size In pixels.
 */

// Room for a label between a point and the edge.
const PADDING = 38;
// A new view is this much wider than its points need; it is kept until it is LOOSEST times wider.
const SLACK = 1.15;
const LOOSEST = 3.2;
const LOOK_AHEAD = { rows: 6, growth: 1.55 };

/** From the top left corner. @param {View} view @param {Size} size @param {Point} point @returns {Point} */
export function toPixels(view, size, [x, y]) {
  return [size.width / 2 + (x - view.x) / view.scale, size.height / 2 - (y - view.y) / view.scale];
}

/** @param {View} view @param {Size} size @param {Point} pixel @returns {Point} */
export function fromPixels(view, size, [left, top]) {
  return [view.x + (left - size.width / 2) * view.scale, view.y - (top - size.height / 2) * view.scale];
}

/**
 * The view for a row: the current one while it still serves, else one that also suits the next rows.
 * @param {View | null} view @param {Size} size
 * @param {import("./recording.js").Recording} recording @param {number} row
 * @returns {View}
 */
export function follow(view, size, recording, row) {
  const focusOf = ({ focus }) => focus.map((index) => pointAt(recording, index)).filter(isDrawable);
  let points = focusOf(recording.rows[row]);
  if (points.length === 0) return view ?? { x: 0, y: 0, scale: 0.01 };
  const tightest = fit(points, size).scale;
  if (view && view.scale <= tightest * LOOSEST && points.every((point) => holds(view, size, point)))
    return view;
  for (const next of recording.rows.slice(row + 1, row + 1 + LOOK_AHEAD.rows)) {
    const more = [...points, ...focusOf(next)];
    if (fit(more, size).scale > tightest * LOOK_AHEAD.growth) break;
    points = more;
  }
  const fitted = fit(points, size);
  return { ...fitted, scale: fitted.scale * SLACK };
}

/** Magnifies by `factor`, holding `pixel` still. @param {View} view @param {Size} size @param {Point} pixel */
export function zoom(view, size, pixel, factor) {
  const { scale } = limited({ ...view, scale: view.scale / factor });
  const [x, y] = fromPixels({ ...view, scale: view.scale - scale }, size, pixel);
  return { x, y, scale };
}

/** @param {View} view @param {Point} shift In pixels. @returns {View} */
export function pan(view, [right, down]) {
  return { x: view.x - right * view.scale, y: view.y + down * view.scale, scale: view.scale };
}

/** @param {View} from @param {View} to @param {number} share From 0 to 1. @returns {View} */
export function between(from, to, share) {
  if (share >= 1 || from === to) return to;
  const mix = (name) => from[name] + (to[name] - from[name]) * share;
  return { x: mix("x"), y: mix("y"), scale: mix("scale") };
}

/** Whether the eye could follow a glide between them. @param {View} from @param {View} to @param {Size} size */
export function isNear(from, to, size) {
  const [fine, coarse] = [Math.min(from.scale, to.scale), Math.max(from.scale, to.scale)];
  return coarse / fine < 12 && Math.hypot(to.x - from.x, to.y - from.y) / coarse < 1.5 * size.width;
}

/** @param {Point} point */
export function isDrawable(point) {
  return point.every(Number.isFinite);
}

/** @param {Point[]} points @param {Size} size @returns {View} */
function fit(points, { width, height }) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const room = (length) => Math.max(length - 2 * PADDING, length / 2);
  const scale = Math.max((right - left) / room(width), (high - low) / room(height));
  return limited({ x: left / 2 + right / 2, y: low / 2 + high / 2, scale });
}

/** @param {View} view @param {Size} size @param {Point} point */
function holds(view, size, point) {
  const [left, top] = toPixels(view, size, point);
  return Math.min(left, top, size.width - left, size.height - top) >= 0.7 * PADDING;
}

/** No closer than doubles can resolve, and far from overflow. @param {View} view @returns {View} */
function limited({ x, y, scale }) {
  const finest = Math.max((Math.max(Math.abs(x), Math.abs(y)) * Number.EPSILON) / 100, 1e-290);
  return { x, y, scale: clamp(scale, finest, 1e290) };
}
