// @ts-check
/** The elements that hold others. */

import { create } from "../../../shared/dom.js";
import { Floating } from "./floating.js";
import { faceOf, hook, icon, setHtml } from "./markup.js";

/** @typedef {import("./block.js").Maker} Maker */

/** @param {string} name @returns {Maker} */
const stack = (name) => () => {
  const element = hook(name);
  return {
    element,
    slot: element,
    outer: hook("stLayoutWrapper", "div", {}, element),
    update: ({ gap, align, justify = "left" }) =>
      void Object.assign(element.dataset, { gap, align, justify }),
  };
};

/** @type {Maker} */
function column() {
  const slot = hook("stVerticalBlock");
  const element = hook("stColumn", "div", {}, slot);
  return {
    element,
    slot,
    outer: element,
    update: ({ share }) => element.style.setProperty("--nm-share", share),
  };
}

/** @type {Maker} */
function empty() {
  const element = hook("stEmpty");
  return { element, slot: element, outer: element };
}

/** @type {Maker} */
function popover({ id, isHeard }, { python, overlay }) {
  const face = create("div");
  const inside = create("div", {}, face, icon("keyboard_arrow_down"));
  const button = hook(
    "stPopoverButton",
    "button",
    { class: "nm-page-button", "aria-haspopup": "dialog" },
    inside,
  );
  const slot = hook("stVerticalBlock");
  const body = hook("stPopoverBody", "div", { role: "dialog", tabindex: -1 }, slot);
  const floating = new Floating(body, button, overlay);
  const element = hook("stLayoutWrapper", "div", {}, button);
  const tell = () => isHeard && python.send(id, floating.isOpen);
  floating.onDismiss = tell;
  button.addEventListener("click", () => {
    floating.set(!floating.isOpen);
    if (floating.isOpen && !isHeard) body.focus();
    tell();
  });
  // The body is not beside its button in the page's order, so Tab would lead nowhere.
  body.addEventListener("focusout", ({ relatedTarget }) => {
    if (!floating.isOpen || !(relatedTarget instanceof Node) || relatedTarget === button) return;
    if (
      !body.contains(relatedTarget) &&
      !(relatedTarget instanceof HTMLElement && relatedTarget.tabIndex < 0)
    )
      body.focus();
  });
  return {
    element,
    slot,
    outer: element,
    update(node) {
      const isRenamed = setHtml(face, faceOf(node));
      body.setAttribute("aria-label", face.textContent ?? "");
      button.setAttribute("kind", node.kind);
      // As in Streamlit, a new label closes it: a language has been picked.
      const isDone = isRenamed && floating.isOpen && node.value;
      if (isHeard) floating.set(node.value && !isDone);
      if (isDone) tell();
      if (isHeard && floating.isOpen && document.activeElement === button) body.focus();
    },
    remove: () => floating.set(false),
  };
}

/** @type {Maker} */
function expander({ id, isHeard }, { python }) {
  const words = hook("stMarkdownContainer");
  const summary = create("summary", {}, words, icon("chevron_right"));
  const slot = hook("stVerticalBlock");
  const details = /** @type {HTMLDetailsElement} */ (hook("stExpander", "details", {}, summary, slot));
  const element = hook("stLayoutWrapper", "div", {}, details);
  let given = false;
  summary.addEventListener("click", () => isHeard && python.send(id, !details.open));
  return {
    element,
    slot,
    outer: element,
    update({ label, value }) {
      setHtml(words, label);
      if (isHeard || value !== given) details.open = value;
      given = value;
    },
  };
}

export const LAYOUTS = {
  container: stack("stVerticalBlock"),
  row: stack("stHorizontalBlock"),
  column,
  empty,
  popover,
  expander,
};
