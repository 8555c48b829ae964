// @ts-check
/** A line of text, and an area. The text is sent on Enter, or when the field is left. */

import { create } from "../../../shared/dom.js";
import { hook, labelFor } from "./markup.js";

/** @param {"input" | "textarea"} tag @returns {import("./block.js").Maker} */
const textField =
  (tag) =>
  ({ id }, { python }) => {
    const attributes = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
    const field = /** @type {HTMLInputElement} */ (
      create(tag, tag === "input" ? { type: "text", ...attributes } : attributes)
    );
    const label = labelFor(field);
    /** The text as Python has it, and as the field showed that: it drops a line's breaks. */
    let known = { text: "", shown: "" };
    const send = () => {
      if (field.value === known.shown) return;
      known = { text: field.value, shown: field.value };
      python.send(id, field.value);
    };
    field.addEventListener("blur", send);
    field.addEventListener("keydown", (event) => {
      const { key, ctrlKey, metaKey, isComposing } = event;
      if (key !== "Enter" || isComposing || !(tag === "input" || ctrlKey || metaKey)) return;
      // Or focus.js would take the key for more typing.
      event.preventDefault();
      send();
    });
    const box = hook("stTextInputRootElement", "div", { class: "nm-box-field" }, field);
    return {
      element: hook(tag === "input" ? "stTextInput" : "stTextArea", "div", {}, label.element, box),
      update(node) {
        label.update(node);
        Object.assign(field, { placeholder: node.placeholder, disabled: Boolean(node.disabled) });
        if (node.height) field.style.height = `${node.height - 30}px`;
        // An unchanged value leaves alone what is being typed.
        if (node.value === known.text) return;
        field.value = node.value;
        known = { text: node.value, shown: field.value };
      },
    };
  };

export const TEXT_FIELDS = { input: textField("input"), area: textField("textarea") };
