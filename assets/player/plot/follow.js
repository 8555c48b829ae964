/** Chooses the view for a step: the current one while it still serves, else one that will last. */

import { clamp } from "../../shared/dom.js";
import { toDouble } from "../../shared/numbers.js";
import { pointAt } from "../base/recording.js";
import { subjectAt } from "./subject.js";
import { closest, fit, holds, isDrawable, widened } from "./viewport.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {import("../base/recording.js").Recording} Recording
 * @typedef {import("./viewport.js").View} View
 * @typedef {import("./viewport.js").Size} Size
 */

// A new view is this much wider than its points need; it is kept until it is LOOSEST times wider.
const SLACK = 1.15;
const LOOSEST = 3.2;
// On a small plot it is given up sooner, as the points come down to about this size.
const LEAST_PIXELS = 140;
const LOOK_AHEAD = { rows: 6, growth: 1.55 };
// The start is shown with the whole run, and so with where it leads, unless that takes more room than this.
const WHOLE_RUN = 8;
// A step of a path makes sense only with some of its surroundings.
const PATH_SLACK = 1.6;
const MOST_WIDENING = 4;
const CURVE_SLACK = 1.3;
const CURVE_SAMPLES = 48;

/**
 * @param {View | null} view The view so far. @param {Size} size
 * @param {Recording} recording @param {number} index The step.
 * @param {boolean} [isBlind] Make no room for points still to come, which would give them away.
 * @returns {View}
 */
export function follow(view, size, recording, index, isBlind = false) {
  const { isCurve, f } = subjectAt(recording, index);
  const step = recording.steps[index];
  const marked = isBlind || step.plot ? step.marks.map(([at]) => at) : null;
  const own = step.focus ?? marked;
  const offsets = isBlind ? [-1, -2, -3] : [1, -1, 2, -2, -3];
  const nearby = step.plot ? [] : offsets.map((offset) => recording.rows[step.row + offset]?.focus ?? []);
  const named = focusAt(recording, step, own ?? recording.rows[step.row].focus);
  const points = withExtent(named, recording, nearby, isCurve);
  if (isCurve) return followCurve(view, size, points, f);
  const slack = step.shape.length === 1 ? PATH_SLACK : SLACK;
  const tightest = closest(points, size).scale;
  if (step.row === 0 && !own && recording.extent) {
    const whole = closest([...points, ...drawable(recording, recording.extent)], size);
    if (whole.scale <= tightest * WHOLE_RUN) return widened(whole, slack);
  }
  const loosest = clamp(Math.min(size.width, size.height) / LEAST_PIXELS, 2, LOOSEST);
  const isClose = view && view.scale <= (tightest * loosest * slack) / SLACK;
  if (isClose && points.every((point) => holds(view, size, point))) return view;
  let held = points;
  const ahead = own ? [] : recording.rows.slice(step.row + 1, step.row + 1 + LOOK_AHEAD.rows);
  for (const { focus } of ahead) {
    const more = [...held, ...drawable(recording, focus)];
    if (closest(more, size).scale > tightest * LOOK_AHEAD.growth) break;
    held = more;
  }
  return widened(closest(held, size), slack);
}

/**
 * A view that holds as many of the shapes, from the first, as it can without growing out of recognition.
 * @param {View} view @param {Size} size @param {Point[][]} shapes @returns {View}
 */
export function widenFor(view, size, shapes) {
  let held = shapes[0];
  for (const shape of shapes.slice(1)) {
    const more = [...held, ...shape.filter(isDrawable)];
    if (closest(more, size).scale > view.scale * MOST_WIDENING) break;
    held = more;
  }
  if (held.every((point) => holds(view, size, point))) return view;
  const fitted = widened(closest(held, size), SLACK);
  return widened(fitted, Math.max(view.scale / fitted.scale, 1));
}

/** @param {View | null} view @param {Size} size @param {Point[]} points @param {(x: number) => number} f */
function followCurve(view, size, points, f) {
  const xs = points.map(([x]) => x);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const between = Array.from({ length: CURVE_SAMPLES + 1 }, (_item, i) =>
    f(left + ((right - left) * i) / CURVE_SAMPLES),
  );
  const heights = [...points.map(([, y]) => y).filter(Number.isFinite), ...usualRange(between)];
  let [low, high] = heights.length ? [Math.min(...heights), Math.max(...heights)] : [0, 0];
  if (low === high) [low, high] = around(low);
  const corners = [
    [left, low],
    [right, high],
  ];
  const tightest = fit(corners, size);
  // Near a minimum, heights shrink as the square of the bracket.
  const isClose =
    view && view.scale <= tightest.scale * LOOSEST && view.yScale <= tightest.yScale * 2 * LOOSEST;
  return isClose && corners.every((corner) => holds(view, size, corner))
    ? view
    : widened(tightest, CURVE_SLACK);
}

/** The lowest and highest values, short of a pole's. Empty if none is finite. @param {number[]} values */
export function usualRange(values) {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  if (sorted.length === 0) return [];
  const [low, high] = [0.1, 0.9].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const reach = 2 * (high - low) || Number.POSITIVE_INFINITY;
  return [Math.max(sorted[0], low - reach), Math.min(sorted.at(-1), high + reach)];
}

/** @param {Recording} recording @param {import("../base/recording.js").Step} step @param {number[]} named */
function focusAt(recording, { focus, plot, span = [], reached = [] }, named) {
  const runs = focus || plot ? [] : (recording.runs ?? []);
  const shapes = runs.flatMap(({ shapes }, run) => shapes[Math.min(reached[run] ?? 0, shapes.length - 1)]);
  // A bracket's ends have no height of their own.
  const ends = span.map((end) => [toDouble(recording.values[end]), Number.NaN]);
  return [...drawable(recording, [...named, ...shapes]), ...ends.filter(([x]) => Number.isFinite(x))];
}

/**
 * A single point gives no scale, so it borrows one from the nearest rows, or from its own size.
 * @param {Point[]} points @param {Recording} recording @param {number[][]} nearby Those rows' points.
 * @param {boolean} isCurve
 */
function withExtent(points, recording, nearby, isCurve) {
  const differ = (all) => all.some(([x, y]) => x !== all[0][0] || (!isCurve && y !== all[0][1]));
  let held = points;
  for (const focus of nearby) {
    if (differ(held)) break;
    held = [...held, ...drawable(recording, focus)];
  }
  if (differ(held)) return held;
  const [x, y] = held[0] ?? [0, isCurve ? Number.NaN : 0];
  return around(x).map((end, side) => [end, isCurve ? y : around(y)[side]]);
}

/** @param {number} value */
function around(value) {
  const reach = Math.max(1, Math.abs(value) / 10);
  return [value - reach, value + reach];
}

/** @param {Recording} recording @param {number[]} indices */
function drawable(recording, indices) {
  return indices.map((index) => pointAt(recording, index)).filter(isDrawable);
}
