/** The list of keys. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { openDialog } from "../base/dialog.js";

/** @param {import("../player.js").Player} player */
export function extendWithKeyList(player) {
  const label = _("Keys");
  const action = () => openDialog(player.root, { title: label, key: "?" }, keyList(player));
  const button = player.addButton({ label, key: "?", action });
  button.classList.add("nm-keys-button");
  button.textContent = "?";
  button.setAttribute("aria-label", label);
}

/** @param {import("../player.js").Player} player */
function keyList({ commands }) {
  const rows = new Map([
    [_("Next step"), ["→", "PageDown"]],
    [_("Previous step"), ["←", "PageUp"]],
    [_("Next iteration"), ["Shift →"]],
    [_("Previous iteration"), ["Shift ←"]],
    [_("First step"), ["Home"]],
    [_("Last step"), ["End"]],
    [_("Play or pause"), [_("Space")]],
  ]);
  for (const { label, key, element } of commands.values()) {
    if (!element?.closest("[hidden]"))
      rows.set(label, [...(rows.get(label) ?? []), key.length > 1 ? key : key.toUpperCase()]);
  }
  const row = ([label, keys]) =>
    create(
      "div",
      {},
      create("dt", {}, label),
      create("dd", {}, ...keys.map((key) => create("kbd", {}, key))),
    );
  return create("dl", { class: "nm-key-list" }, ...[...rows].map(row));
}
