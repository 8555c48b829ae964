/** A modal dialog inside the player, so that it shows in full screen too. */

import { create, createButton } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { commandKey } from "./keys.js";

/**
 * @param {HTMLElement} root
 * @param {{title: string, key?: string}} dialog The key that opens it also closes it, as a clicker does.
 * @param {...Node} content
 */
export function openDialog(root, { title, key }, ...content) {
  const close = createButton(_("Close"), () => dialog.close(), { class: "nm-tool", autofocus: "" });
  const head = create("div", { class: "nm-dialog-head" }, create("h2", {}, title), close);
  const body = create("div", { class: "nm-dialog-body" }, head, ...content);
  const dialog = create("dialog", { class: "nm-panel nm-dialog", "aria-label": title }, body);
  dialog.addEventListener("pointerdown", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("keydown", (event) => {
    if (event.repeat || ![key, "PageDown", "PageUp"].includes(commandKey(event))) return;
    event.preventDefault();
    dialog.close();
  });
  dialog.addEventListener("close", () => {
    dialog.remove();
    if (!root.contains(document.activeElement)) root.focus({ preventScroll: true });
  });
  root.append(dialog);
  dialog.showModal();
  return dialog;
}

/** @param {string} text */
export function warning(text) {
  return create("p", { class: "nm-warning", role: "alert" }, text);
}
