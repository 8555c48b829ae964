/** Turns the wheel, drags and pinches into zooms and pans. */

import { clamp } from "./dom.js";

/** @typedef {import("./recording.js").Point} Point */

// A click that slips a little should not stop the view from following.
const DRAG_FROM = 4;
const PIXELS_PER_LINE = 32;

/**
 * @param {HTMLElement} surface
 * @param {{zoom: (pixel: Point, factor: number) => void, pan: (shift: Point) => void}} actions
 */
export function listenToGestures(surface, actions) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let isDragging = false;

  const place = (/** @type {MouseEvent} */ event) => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels =
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * PIXELS_PER_LINE;
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
    const amount = clamp(pixels * (event.ctrlKey ? 0.01 : 0.002), -0.5, 0.5);
    if (amount !== 0) actions.zoom(place(event), Math.exp(-amount));
  };
  const onDown = (/** @type {PointerEvent} */ event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
    isDragging = pointers.size > 1;
  };
  const onMove = (/** @type {PointerEvent} */ event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = place(event);
    isDragging ||= distance(from, to) >= DRAG_FROM;
    if (!isDragging) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((pointer) => pointer !== to);
    actions.pan([(to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size]);
    if (!other) return;
    const middle = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
    actions.zoom(middle, Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1));
  };

  surface.addEventListener("wheel", onWheel, { passive: false });
  surface.addEventListener("pointerdown", onDown);
  surface.addEventListener("pointermove", onMove);
  surface.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
}

/** @param {Point} a @param {Point} b */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
