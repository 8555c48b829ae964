/** The row above the stage: switches for further views, one Share menu, and buttons. */

import { create, createButton } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {() => unknown} action
 * @property {string} [key] As in `KeyboardEvent.key`, with letters in lower case.
 * @property {HTMLElement} [element] Its button.
 */

export class Toolbar {
  #toggles = create("div", { class: "nm-toggles" });
  #items = create("div", { class: "nm-panel nm-menu-items" });
  #summary = create("summary", { class: "nm-tool" }, _("Share"));
  #menu = create("details", { class: "nm-menu", hidden: "" }, this.#summary, this.#items);
  element = create(
    "div",
    { class: "nm-top-tools", role: "group", "aria-label": _("Views and sharing") },
    this.#toggles,
    this.#menu,
  );

  /** @param {AbortSignal} signal */
  constructor(signal) {
    const closeIfOutside = ({ target }) => {
      if (!this.#menu.contains(target)) this.#menu.open = false;
    };
    for (const type of ["pointerdown", "focusin"]) {
      // The player itself takes the focus after any click.
      const listener = (event) => event.target.matches?.(".nm-player") || closeIfOutside(event);
      document.addEventListener(type, type === "focusin" ? listener : closeIfOutside, { signal });
    }
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.#close(), { signal });
  }

  show() {}

  /** @param {Command} command */
  addToggle(command) {
    return this.#toggles.appendChild(button(command, "nm-tool"));
  }

  /** @param {Command} command */
  addButton(command) {
    return this.element.appendChild(button(command, "nm-tool"));
  }

  /** @param {Command} command */
  addMenuItem({ action, ...command }) {
    const closeAndAct = () => {
      this.#close();
      action();
    };
    this.#menu.hidden = false;
    return this.#items.appendChild(button({ ...command, action: closeAndAct }, "nm-menu-item"));
  }

  #close() {
    if (!this.#menu.open) return;
    this.#menu.open = false;
    this.#summary.focus({ preventScroll: true });
  }
}

/** @param {Command} command @param {string} style */
function button({ label, action, key }, style) {
  const element = createButton(label, action, { class: style });
  if (key) element.title = `${label} (${key.toUpperCase()})`;
  return element;
}
