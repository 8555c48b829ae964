// @ts-check
/** A panel that hangs from a button, above the page. Escape or a press elsewhere closes it. */

import { clamp } from "../../../shared/dom.js";

const GAP = 4;
const MARGIN = 8;
const LEAST_ROOM = 220;

/** @type {Floating[]} The innermost is last. */
const opened = [];

export class Floating {
  isOpen = false;
  /** Called when the reader closes it. */
  onDismiss = () => {};
  #panel;
  #anchor;
  #home;
  #life = new AbortController();
  #watcher = new ResizeObserver(() => this.#place());

  /** @param {HTMLElement} panel @param {HTMLElement} anchor @param {HTMLElement} [home] Holds it only while it is open. */
  constructor(panel, anchor, home) {
    this.#panel = panel;
    this.#anchor = anchor;
    this.#home = home;
    panel.popover = "manual";
    panel.classList.add("nm-floating");
    anchor.setAttribute("aria-expanded", "false");
  }

  /** @param {boolean} isOpen */
  set(isOpen) {
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    this.#anchor.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) this.#open();
    else this.#close();
  }

  #open() {
    this.#life = new AbortController();
    const options = { capture: true, signal: this.#life.signal };
    opened.push(this);
    this.#home?.append(this.#panel);
    this.#panel.showPopover();
    this.#place();
    this.#watcher.observe(this.#panel);
    for (const type of ["resize", "scroll"]) addEventListener(type, () => this.#place(), options);
    addEventListener("pointerdown", (event) => this.#isOwn(event) || this.#dismiss(), options);
    addEventListener("keydown", (event) => event.key === "Escape" && this.#escape(event), options);
  }

  #close() {
    // Leaving a field is what sends its text.
    if (this.#panel.contains(document.activeElement)) this.#anchor.focus({ preventScroll: true });
    opened.splice(opened.indexOf(this), 1);
    this.#life.abort();
    this.#watcher.disconnect();
    if (this.#home) this.#panel.remove();
    else if (this.#panel.isConnected) this.#panel.hidePopover();
  }

  /** @param {Event} event */
  #isOwn(event) {
    return event.composedPath().some((each) => each === this.#panel || each === this.#anchor);
  }

  /** @param {Event} event */
  #escape(event) {
    if (opened.at(-1) !== this) return;
    event.stopImmediatePropagation();
    this.#dismiss();
  }

  #dismiss() {
    this.set(false);
    this.onDismiss();
  }

  #place() {
    const { style, offsetWidth } = this.#panel;
    const { left, right, top, bottom } = this.#anchor.getBoundingClientRect();
    const [below, above] = [innerHeight - bottom - GAP - MARGIN, top - GAP - MARGIN];
    const isAbove = below < LEAST_ROOM && above > below;
    const most = document.documentElement.clientWidth - offsetWidth - MARGIN;
    style.left = `${clamp(left > most ? right - offsetWidth : left, Math.min(MARGIN, most), most)}px`;
    style.top = isAbove ? "auto" : `${bottom + GAP}px`;
    style.bottom = isAbove ? `${innerHeight - top + GAP}px` : "auto";
    style.setProperty("--nm-room", `${isAbove ? above : below}px`);
  }
}
