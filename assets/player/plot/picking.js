/** Lets the reader point at a place on the plot: by a click, a tap, or a cursor that the keys move. */

import { clamp, create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { pointAt } from "../base/recording.js";
import { arrowOf, gridStep, nearest, placeHandle, tidy, writePoint } from "./tidy.js";

/**
 * @typedef {import("../base/recording.js").Point} Point
 *
 * @typedef {object} Pick
 * @property {Point} at
 * @property {Point} pixel
 * @property {number} unit The plane's units in one pixel.
 * @property {number | null} mark An index into the step's marks, if one is near.
 *
 * @typedef {object} Question
 * @property {string} prompt The cursor's name for a screen reader.
 * @property {(pick: Pick) => void} onPick
 * @property {boolean} [marksOnly] The keys hop between the marks.
 * @property {boolean} [focus] Give the cursor the focus, as by default.
 */

const REACH = 24;
const FINE = 5;

/** @param {import("./plot.js").Plot} plot @param {Question} question @returns {() => void} Stops it. */
export function startPicking(plot, { prompt, onPick, marksOnly = false, focus = true }) {
  const life = new AbortController();
  const cursor = create("button", {
    type: "button",
    class: "nm-cursor",
    "data-own-keys": "",
    "aria-label": prompt,
  });
  const marks = () => {
    const { recording, step } = plot.state;
    const described = ([point, , symbol]) => ({
      at: pointAt(recording, point),
      name: recording.values[symbol]?.text,
    });
    return recording.steps[step].marks.map(described);
  };
  const report = (at) => {
    const pixel = plot.toPixels(at);
    const pixels = marks().map((mark) => plot.toPixels(mark.at));
    onPick({ at, pixel, unit: plot.view.scale, mark: nearest(pixels, pixel, REACH) });
  };
  const letGo = plot.lend({ tap: (pixel) => report(plot.fromPixels(pixel)), needsPlane: true });

  let hop = 0;
  /** @type {Point | null} Until it is moved, the cursor stays in the middle. */
  let moved = null;
  const position = () => {
    if (marksOnly && marks().length) return marks().at(hop % marks().length).at;
    const { view } = plot.picture;
    return moved ?? [tidy(view.x, gridStep(view.scale)), tidy(view.y, gridStep(view.yScale))];
  };
  const place = () => placeHandle(cursor, plot.toPixels(position()));
  const describe = () => {
    const { scale, yScale } = plot.picture.view;
    const shown = position().map((value, axis) => tidy(value, gridStep([scale, yScale][axis]) / 10));
    const name = (marksOnly && marks().at(hop % marks().length)?.name) || "";
    const point = `${name} ${writePoint(shown, plot.setting.comma)}`.replaceAll("-", "−").trim();
    plot.tools.say(_("Arrow keys move, Enter picks: {point}", { point }));
  };
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    const arrow = arrowOf(event);
    if (!arrow) return;
    event.preventDefault();
    const { width, height } = plot.setting.size;
    const [low, high] = [plot.fromPixels([0, height]), plot.fromPixels([width, 0])];
    moved = position().map((value, axis) => {
      const step = gridStep([plot.view.scale, plot.view.yScale][axis]);
      const next = clamp(value + (arrow[axis] * step) / (event.shiftKey ? FINE : 1), low[axis], high[axis]);
      return tidy(next, step / FINE);
    });
    hop += arrow[0] - arrow[1];
    place();
    describe();
  };

  const { signal } = life;
  plot.addEventListener("draw", place, { signal });
  cursor.addEventListener("keydown", onKey);
  cursor.addEventListener("click", () => report(position()));
  cursor.addEventListener("focus", () => cursor.matches(":focus-visible") && describe());
  cursor.addEventListener("blur", () => plot.tools.say(""), { signal });
  plot.handles.append(cursor);
  place();
  if (focus) cursor.focus({ preventScroll: true });
  return () => {
    if (document.activeElement === cursor) cursor.closest(".nm-player").focus({ preventScroll: true });
    life.abort();
    cursor.remove();
    letGo();
  };
}
