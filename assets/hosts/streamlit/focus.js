/** When the player may take the focus from Streamlit's widgets: only once the reader is done with them. */

import { isFramed } from "../../shared/address.js";

const POPOVER = "[role=dialog]";
const EXAMPLE = ":is([class*=st-key-example-], [class*=st-key-pick-convention-]) button";
const TEXT_FIELD = "input[type=text]:not([role=combobox])";
// A select gives the focus back to its own field as it closes.
const SELECT_CLOSES_MS = 50;

/** Whether the reader's last act was Enter in a field, a pick in a select, or an example. */
let isHandedOver = false;
/** The focused field's text when it was last sent, or entered. */
let sentText = "";
/** @type {HTMLElement | null} The player, unless the input as it stands was refused. */
let heir = null;

/**
 * Call on each rerun.
 * @param {HTMLElement | null} root Null while the input is refused: its field then keeps the focus.
 * @param {boolean} isNewRun
 */
export function offerFocus(root, isNewRun) {
  heir = root;
  // In a frame, the focus belongs to the page around it.
  const isIdle = document.activeElement === document.body && !document.querySelector(POPOVER) && !isFramed();
  if (isHandedOver || (isNewRun && isIdle)) takeFocus();
}

function takeFocus() {
  if (!heir?.isConnected) return;
  isHandedOver = false;
  heir.focus({ preventScroll: true });
}

/** No rerun follows an edit that changes nothing, so there is nothing to wait for. */
function takeFocusUnprompted() {
  setTimeout(() => isHandedOver && takeFocus(), SELECT_CLOSES_MS);
}

/** @param {Element | null} element */
function isFieldOnPage(element) {
  return Boolean(element?.matches("input[type=text]") && !element.closest(POPOVER));
}

/** @param {KeyboardEvent} event */
function onKey({ key, target }) {
  if (key === "Tab") isHandedOver = false;
  if ((key === "Enter" || key === " ") && target.closest(EXAMPLE)) isHandedOver = true;
  if (key !== "Enter" || !isFieldOnPage(target)) return;
  isHandedOver = true;
  if (target.matches(TEXT_FIELD) && target.value === sentText) takeFocusUnprompted();
  sentText = target.value;
}

/** @param {PointerEvent} event */
function onPointerUp({ target }) {
  const option = isFieldOnPage(document.activeElement) ? target.closest("[role=option]") : null;
  isHandedOver = Boolean(option ?? target.closest(EXAMPLE));
  if (option?.getAttribute("aria-selected") === "true") takeFocusUnprompted();
}

function onCarryingOn() {
  isHandedOver = false;
}

/** @param {FocusEvent} event */
function onFocus({ target }) {
  sentText = target.value ?? "";
}

const listeners = {
  keydown: onKey,
  pointerdown: onCarryingOn,
  pointerup: onPointerUp,
  beforeinput: onCarryingOn,
  focusin: onFocus,
};
for (const [type, listener] of Object.entries(listeners)) {
  document.addEventListener(type, listener, { capture: true });
}

// Closing a popover would drop a text that was pasted, which is sent only when its field is left.
addEventListener(
  "keydown",
  ({ key, target }) => {
    const isInPopover =
      target instanceof HTMLTextAreaElement && target.closest("[data-testid=stPopoverBody]");
    if (key === "Escape" && isInPopover) target.blur();
  },
  { capture: true },
);
