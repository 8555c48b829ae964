/** Sizes the player from its own top to the bottom of the screen. On a phone, its content does instead. */

const GAP_BELOW = 10;
const LEAST = 400;
// Of the screen's height: what the back row can still read.
const LEAST_FONT_SHARE = 0.023;
const LEAST_FONT_ON_A_PHONE = 13;
// A screen more upright than 5:4 is no projector, and its width sets the type.
const TALLEST_PROJECTOR = 4 / 5;

/** Sets --nm-height on the root. @param {HTMLElement} root */
export function fitHeight(root) {
  let top = root.getBoundingClientRect().top;
  for (const ancestor of ancestors(root)) top += ancestor.scrollTop;
  // Unlike innerHeight, this holds still while a phone's address bar slides away.
  const screen = Math.min(document.documentElement.clientHeight || innerHeight, innerHeight);
  const height = Math.max(screen - top - GAP_BELOW, LEAST);
  root.style.setProperty("--nm-height", `${Math.floor(height)}px`);
}

/** Sets --nm-least-font, in pixels, on a root that is presenting. No text is smaller. @param {HTMLElement} root */
export function fitLeastFont(root) {
  const height = Math.min(innerHeight, TALLEST_PROJECTOR * innerWidth);
  const size = Math.max(Math.ceil(LEAST_FONT_SHARE * height), LEAST_FONT_ON_A_PHONE);
  root.style.setProperty("--nm-least-font", root.hasAttribute("data-presenting") ? `${size}px` : "");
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

/**
 * Keeps whatever is pressed inside `area` under the finger, if the press changes a height above it.
 * @param {HTMLElement} area
 */
export function holdStill(area) {
  const hold = () => {
    const { top } = area.getBoundingClientRect();
    requestAnimationFrame(() => {
      const scrolls = (element) => /auto|scroll/.test(getComputedStyle(element).overflowY);
      const overflows = ({ scrollHeight, clientHeight }) => scrollHeight > clientHeight;
      const scroller = [...ancestors(area)].find((each) => scrolls(each) && overflows(each)) ?? window;
      scroller.scrollBy(0, area.getBoundingClientRect().top - top);
    });
  };
  area.addEventListener("click", hold, { capture: true });
}

/** @param {Element} element */
function* ancestors(element) {
  for (let parent = element.parentElement; parent; parent = parent.parentElement) yield parent;
}
