/** What moves over the ground at a step, and on the way to it, in the plane's own coordinates. */

import { toDouble } from "../../shared/numbers.js";
import { valueMath } from "../base/lines.js";
import { pointAt } from "../base/recording.js";
import { along } from "./labels.js";
import { isDrawable } from "./viewport.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 * @typedef {{place: string, at: Point, role: string, label: string, shown: number, run?: number,
 *   value?: string, isRinged?: boolean}} Mark
 *   `value` is a vertex's, as the working writes it. Marks on one point have the same `place`. `shown` grows from 0 to 1 as a mark arrives.
 * @typedef {{key: string, from: Point, to: Point, role: string, label: string, shown: number}} Segment
 * @typedef {{shape: Point[], trail: Point[][]}} Track The trail has the newest shape first.
 *
 * @typedef {object} Parts
 * @property {Track[]} runs
 * @property {Mark[]} marks
 * @property {Segment[]} segments
 * @property {Point | null} span A bracket's two ends.
 * @property {number[][]} curves Each an origin, then a polynomial's coefficients about it.
 * @property {Point[][]} [ahead] Lines that show the run to come.
 *
 * @typedef {Track & Parts} Scene
 */

const TRAIL_LENGTH = 24;
const VERTICES = ["best", "second", "worst", "vertex"];

/**
 * @param {import("../base/recording.js").Recording} recording @param {number} index
 * @param {import("../base/lines.js").Format} [format] Without one, vertices show no values. @returns {Scene}
 */
export function sceneAt(recording, index, format) {
  const { shape, marks, segments = [], row, plot, span, curves = [], reached = [] } = recording.steps[index];
  const point = (at) => pointAt(recording, at);
  const number = (at) => toDouble(recording.values[at]);
  const labelOf = (symbol) => recording.values[symbol]?.label ?? "";
  // A point leaves its whole path behind; triangles fade.
  const track = (now, past) => ({
    shape: now.map(point),
    trail: (now.length === 1 ? past : past.slice(-TRAIL_LENGTH)).map((each) => each.map(point)).reverse(),
  });
  const toMark = ([at, role, symbol, run]) => {
    const place = String(recording.values[at]);
    const height = format && VERTICES.includes(role) ? recording.values[recording.heights?.[at]] : undefined;
    const value = height === undefined ? "" : numberLabel(height, format);
    return { place, at: point(at), role, label: labelOf(symbol), value, shown: 1, run };
  };
  const toSegment = ([from, to, role, symbol]) => {
    const key = `${recording.values[from]} ${role}${role === "line" ? "" : recording.values[to]}`;
    return { key, from: point(from), to: point(to), role, label: labelOf(symbol), shown: 1 };
  };
  const toRun = ({ shapes }, run) => {
    const count = Math.min(reached[run] ?? 0, shapes.length - 1);
    return track(shapes[count], shapes.slice(0, count));
  };
  const past = recording.rows.slice(0, row).map((earlier) => earlier.shape);
  return {
    // A step with a plot of its own is in other coordinates than the run.
    ...(plot ? track([], []) : track(shape, past)),
    runs: plot ? [] : (recording.runs ?? []).map(toRun),
    marks: marks.map(toMark).filter(({ at }) => isDrawable(at)),
    segments: segments.map(toSegment).filter(({ from, to }) => isDrawable(from) && isDrawable(to)),
    span: span?.map(number) ?? null,
    curves: curves.map((curve) => curve.map(number)),
  };
}

/** Each run's shapes up to a step. @param {import("../base/recording.js").Recording} recording @param {number} index @returns {Point[][][]} */
export function pathsTo(recording, index) {
  const { shape, row, reached = [] } = recording.steps[index];
  const own = [...recording.rows.slice(0, row).map((earlier) => earlier.shape), shape];
  const paths = recording.runs?.map(({ shapes }, run) => shapes.slice(0, 1 + (reached[run] ?? 0))) ?? [own];
  return paths.map((shapes) =>
    shapes.filter(({ length }) => length).map((each) => each.map((at) => pointAt(recording, at))),
  );
}

/** @param {import("../base/recording.js").Scalar} number @param {import("../base/lines.js").Format} format */
function numberLabel(number, format) {
  return valueMath(number, { ...format, isOneLine: true })
    .replace(/<msup><mn>10<\/mn><mn>(.*?)<\/mn><\/msup>/, "10<sup>$1</sup>")
    .replace(/<\/?m[^>]*>/g, "");
}

/**
 * Shapes and the bracket glide, new marks grow, and new segments are drawn out from their starts.
 * @param {Scene} from @param {Scene} to @param {number} share From 0 to 1. @returns {Scene}
 */
export function blend(from, to, share) {
  if (share >= 1 || from === to) return to;
  const grown = (before = 0) => before + (1 - before) * share;
  const glide = (before, { shape, trail }) => ({
    shape: shape.map((point, slot) => along(before?.shape[slot] ?? point, point, share)),
    trail,
  });
  const growMark = (mark) => ({
    ...mark,
    shown: grown(from.marks.find(({ place }) => place === mark.place)?.shown),
  });
  const growSegment = (segment) => {
    const before = from.segments.find(({ key }) => key === segment.key);
    return {
      ...segment,
      to: along(before?.to ?? segment.from, segment.to, share),
      shown: grown(before?.shown),
    };
  };
  return {
    ...to,
    ...glide(from, to),
    runs: to.runs.map((run, index) => glide(from.runs[index], run)),
    marks: to.marks.map(growMark),
    segments: to.segments.map(growSegment),
    span: from.span && to.span ? along(from.span, to.span, share) : to.span,
  };
}
