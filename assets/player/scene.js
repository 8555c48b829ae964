/** What the upper figure shows at a step, and on the way to it, in the plane's own coordinates. */

import { along } from "./labels.js";
import { pointAt } from "./recording.js";
import { isDrawable } from "./view.js";

/**
 * @typedef {import("./recording.js").Point} Point
 * @typedef {{place: string, at: Point, role: string, label: string, shown: number}} Mark
 *   Marks on one point have the same `place`. `shown` grows from 0 to 1 as a mark arrives.
 * @typedef {{key: string, from: Point, to: Point, role: string}} Segment
 * @typedef {{shape: Point[], trail: Point[][], marks: Mark[], segments: Segment[]}} Scene
 *   The trail has the newest shape first.
 */

const TRAIL_LENGTH = 24;

/** @param {import("./recording.js").Recording} recording @param {number} index @returns {Scene} */
export function sceneAt(recording, index) {
  const { shape, marks, segments = [], row } = recording.steps[index];
  const point = (at) => pointAt(recording, at);
  const past = recording.rows.slice(Math.max(row - TRAIL_LENGTH, 0), row).reverse();
  const toMark = ([at, role, symbol]) => {
    const place = String(recording.values[at]);
    const label = recording.values[symbol]?.label ?? "";
    return { place, at: point(at), role, label, shown: 1 };
  };
  const toSegment = ([from, to, role]) => {
    const key = `${recording.values[from]} ${role}${role === "line" ? "" : recording.values[to]}`;
    return { key, from: point(from), to: point(to), role };
  };
  return {
    shape: shape.map(point),
    trail: past.map((earlier) => earlier.shape.map(point)),
    marks: marks.map(toMark).filter(({ at }) => isDrawable(at)),
    segments: segments.map(toSegment).filter(({ from, to }) => isDrawable(from) && isDrawable(to)),
  };
}

/**
 * The shape glides, new marks grow, and new segments are drawn out from their starts.
 * @param {Scene} from @param {Scene} to @param {number} share From 0 to 1. @returns {Scene}
 */
export function blend(from, to, share) {
  if (share >= 1 || from === to) return to;
  const growMark = (mark) => {
    const before = from.marks.find(({ place }) => place === mark.place)?.shown ?? 0;
    return { ...mark, shown: before + (1 - before) * share };
  };
  const growSegment = (segment) => {
    const before = from.segments.find(({ key }) => key === segment.key)?.to ?? segment.from;
    return { ...segment, to: along(before, segment.to, share) };
  };
  return {
    shape: to.shape.map((point, slot) => along(from.shape[slot] ?? point, point, share)),
    trail: to.trail,
    marks: to.marks.map(growMark),
    segments: to.segments.map(growSegment),
  };
}
