/** Streamlit leaves the focus outside an open popover. This brings it in, and moves it with the arrows. */

// While the focus is outside, Streamlit sets each tabindex to -1 and keeps the true one in data-tabindex.
const ITEMS = ":is(button, a[href], input):not([tabindex='-1']:not([data-tabindex]), :disabled)";
// Streamlit draws the buttons a few frames after their popover.
const MOST_FRAMES = 300;

/** @type {import("../../shared/contract.js").View<object>} */
export default {
  render({ el, model }) {
    let stop = () => {};
    model.onUpdate(() => {
      stop();
      stop = leadFocus(el);
    });
    return () => stop();
  },
};

/** @param {HTMLElement} inside Any element of the popover. @returns {() => void} Undoes it. */
function leadFocus(inside) {
  const menu = inside.closest("[data-testid=stPopoverBody]");
  const life = new AbortController();
  // The clean-up comes late, and by then the popover's next content may be leading the focus.
  const isOver = () => life.signal.aborted || !inside.isConnected;
  const items = () => [...menu.querySelectorAll(ITEMS)].filter((item) => item.offsetParent);
  let frames = 0;

  const enter = () => {
    if (isOver() || frames++ > MOST_FRAMES) return;
    const isSettled = document.querySelector("[data-test-script-state=notRunning]");
    const first = menu.querySelector("[class*=st-key-pick-convention-] [kind=secondary]") ?? items()[0];
    if (menu.querySelector("input:focus")) return;
    if (!isSettled || !first?.matches("button, input")) requestAnimationFrame(enter);
    else if (first.matches("button")) first.focus();
    else {
      // A field would call up a phone's keyboard, so the first Tab leads to it.
      menu.tabIndex = -1;
      menu.style.outline = "none";
      menu.focus();
    }
  };
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, Tab: event.shiftKey ? -1 : 1 }[event.key];
    if (isOver() || !step || (event.key !== "Tab" && document.activeElement.matches("input"))) return;
    event.preventDefault();
    const all = items();
    all.at((all.indexOf(document.activeElement) + step) % all.length).focus();
  };

  if (menu) {
    menu.addEventListener("keydown", onKey, { signal: life.signal });
    enter();
  }
  return () => life.abort();
}
