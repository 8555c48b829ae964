/** A box for pasted work. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button } from "../../shared/widgets.js";
import { clearAndUndo } from "./kept.js";
import { checkView } from "./view.js";

const PAUSE_MS = 700;

export default checkView("paste", createPanel);

/** @param {import("./view.js").Context} host @returns {import("./view.js").Panel} */
function createPanel({ kept, act }) {
  const box = create("textarea", {
    "aria-label": _("Your work"),
    spellcheck: "false",
    wrap: "off",
    rows: 7,
  });
  const help = create("p", { class: "nm-help" });
  const sample = button(_("Try a sample"), () => act("sample"), { class: "nm-action nm-primary" });
  const clearing = clearAndUndo(kept);
  let timer = 0;
  const show = () => {
    const text = String(kept.value ?? "");
    if (box.value !== text) box.value = text;
    box.wrap = isProse(text) ? "soft" : "off";
    sample.hidden = text !== "";
    clearing.refresh();
  };
  kept.onReplace = show;
  box.addEventListener("input", (event) => {
    kept.draft(box.value || null);
    show();
    clearTimeout(timer);
    timer = setTimeout(() => kept.commit(), event.inputType === "insertFromPaste" ? 0 : PAUSE_MS);
  });
  box.addEventListener("blur", () => kept.commit());
  const tools = create("div", { class: "nm-toolbar" }, help, ...clearing.buttons, sample);
  return {
    element: create("section", { class: "nm-paste" }, tools, box),
    /** @param {{help: string, placeholder: string, longest: number}} content */
    update(content) {
      help.textContent = content.help;
      box.placeholder = content.placeholder;
      box.maxLength = content.longest;
      show();
    },
  };
}

/** A table keeps its columns, but a paragraph must be read without scrolling sideways. @param {string} text */
export function isProse(text) {
  return /\p{L}{2}\. \p{Lu}.{80}/u.test(text.slice(0, 5000));
}
