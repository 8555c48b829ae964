/** Present: the player alone on the whole screen, in large type, driven by a clicker. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { commandKey } from "../base/keys.js";
import { addStepLegend } from "./step_legend.js";

const IDLE_MS = 2500;
const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];

/** @param {import("../player.js").Player} player */
export function extendWithPresenting(player) {
  new Presenter(player).connect();
  addStepLegend(player);
}

class Presenter {
  #player;
  #button;
  #blank = create("div", { class: "nm-blackout", hidden: "" });
  #hint = create("div", { class: "nm-present-hint", role: "status" });
  #idleTimer = 0;
  /** @type {WakeLockSentinel | undefined} */
  #wakeLock;

  /** @param {import("../player.js").Player} player */
  constructor(player) {
    this.#player = player;
  }

  connect() {
    const player = this.#player;
    const { root, signal } = player;
    this.#button = player.addButton({
      label: _("Present"),
      key: "f",
      action: () => this.#present(!this.#isOn),
    });
    this.#button.classList.add("nm-present-button");
    const blank = () => this.#setBlank(this.#isOn);
    for (const key of ["b", "."])
      player.addKey({ key, label: _("Blank the screen, when presenting"), action: blank });
    root.append(this.#hint, this.#blank);
    player.intercept = (event) => this.#isOn && this.#onKey(event);
    this.#blank.addEventListener("click", () => this.#setBlank(false));
    for (const type of ["pointermove", "pointerdown"])
      root.addEventListener(type, () => this.#isOn && this.#wake());
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.#present(false), {
      signal,
    });
    document.fonts.addEventListener("loadingdone", () => this.#isOn && player.resize(), { signal });
    signal.addEventListener("abort", () => this.#isOn && this.#releasePage());
  }

  get #isOn() {
    return this.#player.root.hasAttribute("data-presenting");
  }

  /** @param {boolean} isOn */
  #present(isOn) {
    if (isOn === this.#isOn) return;
    const { root } = this.#player;
    root.toggleAttribute("data-presenting", isOn);
    this.#button.textContent = isOn ? _("Leave") : _("Present");
    this.#hint.textContent = isOn ? _("Press ? for the keys, and Esc to leave.") : "";
    this.#setBlank(false);
    if (isOn) this.#takePage();
    else this.#releasePage();
    root.focus({ preventScroll: true });
    this.#player.resize();
  }

  async #takePage() {
    const page = document.documentElement;
    page.classList.add("nm-presenting");
    this.#wake();
    // The page and not the player, which its host may move. Where either is refused, the window will do.
    page.requestFullscreen?.({ navigationUI: "hide" }).catch(() => {});
    this.#wakeLock = await navigator.wakeLock?.request("screen").catch(() => undefined);
  }

  #releasePage() {
    document.documentElement.classList.remove("nm-presenting");
    if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    this.#wakeLock?.release();
  }

  /** Shows the controls until the pointer has rested. */
  #wake() {
    const { root } = this.#player;
    root.classList.add("nm-awake");
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => {
      root.classList.remove("nm-awake");
      this.#hint.textContent = "";
    }, IDLE_MS);
  }

  /** @param {boolean} isBlank */
  #setBlank(isBlank) {
    this.#blank.hidden = !isBlank;
    if (isBlank) this.#player.transport.set({ playing: false });
  }

  /** @param {KeyboardEvent} event @returns {boolean} Whether the key has been dealt with. */
  #onKey(event) {
    const { root, transport } = this.#player;
    const key = commandKey(event);
    if (!this.#blank.hidden) {
      if (!MODIFIERS.includes(key) && !event.repeat) this.#setBlank(false);
      return true;
    }
    const actions = {
      Escape: root.querySelector("details[open]") ? undefined : () => this.#present(false),
      // Some clickers send these. Their "start the show" button is F5, which would reload the page.
      ArrowDown: transport.forward,
      ArrowUp: transport.back,
      F5: () => {},
    };
    actions[key]?.();
    return Boolean(actions[key]);
  }
}
