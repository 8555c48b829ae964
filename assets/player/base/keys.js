/** The keyboard. Keys need no click first; with several players they go to the one used last. */

/** @type {HTMLElement[]} The most recently used comes first. */
const roots = [];

const OWNS_ALL_KEYS = [
  "input:not([type=checkbox], [type=button], .nm-scrubber)",
  "textarea, select, [contenteditable]:not([contenteditable=false])",
  "dialog, [data-own-keys], [role=dialog], [role=listbox], [role=menu], [role=radiogroup], [role=slider], [role=tablist]",
].join(",");
const KEEPS_FOCUS =
  "dialog, [data-own-keys], textarea, input:not([type=checkbox], [type=button], [type=range])";
const OWNS_SPACE = "button, summary, [role=button], [type=checkbox], [type=button]";

/** @param {import("../player.js").Player} player */
export function listenToKeys(player) {
  const { root, transport, signal, commands } = player;
  const forget = () => roots.splice(roots.indexOf(root), 1);
  roots.push(root);
  signal.addEventListener("abort", forget);
  root.addEventListener("focusin", () => roots.unshift(...forget()), { signal });

  const onKey = (/** @type {KeyboardEvent} */ event) => {
    if (roots.find((candidate) => candidate.isConnected) !== root || !isForPlayer(event)) return;
    if (player.intercept?.(event)) {
      event.preventDefault();
      return;
    }
    const action = actionFor(event, transport) ?? commandFor(event, commands);
    if (!action) return;
    event.preventDefault();
    // The host page may have letter keys of its own.
    if (event.key.length === 1) event.stopPropagation();
    if (event.key !== " " || !event.repeat) action();
  };
  window.addEventListener("keydown", onKey, { signal, capture: true });
  releaseFocusAfterPointer(root, signal);
}

/** @param {KeyboardEvent} event */
function isForPlayer(event) {
  // Some keyboards type "?" with AltGr, which Windows reports as Ctrl and Alt.
  const isChord = (event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isChord || event.metaKey || event.isComposing) return false;
  const [target] = event.composedPath();
  if (!(target instanceof Element)) return true;
  if (event.key?.startsWith("Arrow") && target.closest("[data-own-arrows]")) return false;
  return !target.closest(OWNS_ALL_KEYS) && !(event.key === " " && target.closest(OWNS_SPACE));
}

/** @param {KeyboardEvent} event @param {import("./transport.js").Transport} transport */
function actionFor({ key, shiftKey }, transport) {
  const actions = {
    ArrowRight: shiftKey ? transport.nextIteration : transport.forward,
    ArrowLeft: shiftKey ? transport.previousIteration : transport.back,
    PageDown: transport.forward,
    PageUp: transport.back,
    Home: transport.first,
    End: transport.last,
    " ": transport.togglePlay,
  };
  return actions[key];
}

/** @param {KeyboardEvent} event @param {Map<string, import("../panels/toolbar.js").Command>} commands */
function commandFor(event, commands) {
  const command = commands.get(commandKey(event));
  return event.repeat || command?.element?.closest("[hidden]") ? undefined : command?.action;
}

/** The key's name, with letters in lower case. On a Cyrillic layout it is known by its place. @param {KeyboardEvent} event */
export function commandKey({ key = "", code }) {
  const name = /^\p{Script=Cyrillic}$/u.test(key) ? code.replace("Key", "").replace("Period", ".") : key;
  return name.length === 1 ? name.toLowerCase() : name;
}

/**
 * A control that was clicked would keep the focus, and with it Space or the arrows.
 * @param {HTMLElement} root @param {AbortSignal} signal
 */
function releaseFocusAfterPointer(root, signal) {
  let byPointer = false;
  const release = () => {
    if (byPointer && !document.activeElement?.closest(KEEPS_FOCUS)) root.focus({ preventScroll: true });
  };
  const note = (/** @type {Event} */ event) => {
    byPointer = event.type === "pointerdown";
  };
  root.addEventListener("pointerdown", note, { signal });
  root.addEventListener("keydown", note, { signal });
  root.addEventListener("change", release, { signal });
  root.addEventListener("click", (event) => event.target.closest("label, select") || release(), { signal });
}
