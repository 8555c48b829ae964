// @ts-check
/** Streamlit leaves the focus outside an open popover. This brings it in, and moves it with the arrows. */

// While the focus is outside, Streamlit sets each tabindex to -1 and keeps the true one in data-tabindex.
const ITEMS = ":is(button, a[href], input, summary):not([tabindex='-1']:not([data-tabindex]), :disabled)";
const FOLDED = "details:not([open]) > :not(summary)";
const CHOSEN = "[class*=st-key-pick-convention-] [kind=secondary]";
// Streamlit draws the buttons a few frames after their popover.
const MOST_FRAMES = 300;

/** @type {import("../../shared/contract.js").View<object>} */
export default {
  render({ el, model }) {
    model.onUpdate(() => enter(el));
    return keepErrorInSight(el);
  },
};

/** On a phone the panel scrolls, and an error may come below its edge. @param {HTMLElement} inside */
function keepErrorInSight(inside) {
  const menu = inside.closest("[data-testid=stPopoverBody]");
  let shown = "";
  const reveal = () => {
    const error = menu?.querySelector(".nm-error")?.closest("[data-testid=stVerticalBlock]");
    if (error?.textContent !== shown) error?.scrollIntoView({ block: "nearest" });
    shown = error?.textContent ?? "";
  };
  const observer = new MutationObserver(reveal);
  if (menu) observer.observe(menu, { childList: true, subtree: true });
  reveal();
  return () => observer.disconnect();
}

/** @param {HTMLElement} inside Any element of the popover. */
function enter(inside, frames = 0) {
  const menu = inside.closest("[data-testid=stPopoverBody]");
  if (!(menu instanceof HTMLElement) || !menu.isConnected || frames > MOST_FRAMES) return;
  // The same listener is added only once, and goes with the popover.
  menu.addEventListener("keydown", moveFocus);
  const isSettled = document.querySelector("[data-test-script-state=notRunning]");
  const first = menu.querySelector(CHOSEN) ?? itemsOf(menu)[0];
  if (menu.querySelector("input:focus")) return;
  if (!isSettled || !first?.matches("button, input, .st-key-advanced summary"))
    requestAnimationFrame(() => enter(inside, frames + 1));
  else if (first instanceof HTMLButtonElement) first.focus();
  else {
    // A field would call up a phone's keyboard, so the first Tab leads to it.
    menu.tabIndex = -1;
    menu.style.outline = "none";
    menu.focus();
  }
}

/** @this {HTMLElement} @param {KeyboardEvent} event */
function moveFocus(event) {
  const step = { ArrowDown: 1, ArrowUp: -1, Tab: event.shiftKey ? -1 : 1 }[event.key];
  if (!step || (event.key !== "Tab" && document.activeElement?.matches("input"))) return;
  event.preventDefault();
  const items = itemsOf(this);
  items.at((items.findIndex((item) => item.matches(":focus")) + step) % items.length)?.focus();
}

/** @param {HTMLElement} menu */
function itemsOf(menu) {
  const items = /** @type {HTMLElement[]} */ ([...menu.querySelectorAll(ITEMS)]);
  return items.filter((item) => item.offsetParent && !item.closest(FOLDED));
}
