// @ts-check
/** Buttons, downloads and links to other pages. */

import { create } from "../../../shared/dom.js";
import { faceOf, hook, setHtml } from "./markup.js";

/** @typedef {import("./block.js").Maker} Maker @typedef {import("./block.js").Node} Node */

/** @param {string} name @param {(node: any, python: import("../python/python.js").Python) => void} act @returns {Maker} */
const pressable =
  (name, act) =>
  (first, { python }) => {
    const button = create("button", { class: "nm-page-button" });
    let shown = first;
    button.addEventListener("click", () => act(shown, python));
    return {
      element: hook(name, "div", {}, button),
      update(node) {
        shown = node;
        setHtml(button, faceOf(node));
        button.setAttribute("kind", node.kind);
        button.toggleAttribute("disabled", Boolean(node.disabled));
        if (node.help) button.title = node.help;
      },
    };
  };

/** @type {Maker} */
function link() {
  const anchor = hook("stPageLink-NavLink", "a");
  let given = "";
  return {
    element: hook("stPageLink", "div", {}, anchor),
    update(node) {
      setHtml(anchor, faceOf(node));
      // navigation.js completes the address.
      if (node.href !== given) anchor.setAttribute("href", node.href);
      given = node.href;
    },
  };
}

export const BUTTONS = {
  button: pressable("stButton", ({ id }, python) => python.send(id, true)),
  download: pressable("stDownloadButton", (node, python) => python.download(node)),
  link,
};
