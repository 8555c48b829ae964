/** Sizes the player from its own top to the bottom of the screen. */

import { NARROW } from "./layout.js";

const GAP_BELOW = 10;
const LEAST_WIDE = 400;
const LEAST_NARROW = 560;
// The host page's fixed header.
const HEADER = 64;

/** Sets --nm-height on the root. @param {HTMLElement} root */
export function fitHeight(root) {
  let top = root.getBoundingClientRect().top;
  for (const ancestor of ancestors(root)) top += ancestor.scrollTop;
  // Unlike innerHeight, this holds still while a phone's address bar slides away.
  const screen = Math.min(document.documentElement.clientHeight || innerHeight, innerHeight);
  const left = screen - top - GAP_BELOW;
  let height = Math.max(left, LEAST_WIDE);
  // A phone's first screen may be too full; then the player fills one of its own.
  if (root.clientWidth <= NARROW && left < LEAST_NARROW) height = Math.max(screen - HEADER, LEAST_NARROW);
  root.style.setProperty("--nm-height", `${Math.floor(height)}px`);
}

/**
 * Calls `onChange` when the window or anything around the player changes size.
 * @param {HTMLElement} root @param {() => void} onChange @param {AbortSignal} signal
 * @returns {() => void} Call it when the root has moved to another parent.
 */
export function watchSurroundings(root, onChange, signal) {
  let frame = 0;
  const schedule = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => signal.aborted || onChange());
  };
  const observer = new ResizeObserver(schedule);
  window.addEventListener("resize", schedule, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
  return () => {
    observer.disconnect();
    for (const ancestor of ancestors(root)) observer.observe(ancestor);
  };
}

/** @param {Element} element */
function* ancestors(element) {
  for (let parent = element.parentElement; parent; parent = parent.parentElement) yield parent;
}
