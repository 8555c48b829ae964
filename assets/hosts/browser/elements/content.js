// @ts-check
/** The elements that only show something, and the views. */

import { create } from "../../../shared/dom.js";
import { _ } from "../../../shared/i18n.js";
import { loadModule } from "../../../shared/resources.js";
import { show } from "../../streamlit/bridge.js";
import { hook, setHtml } from "./markup.js";

/** @typedef {import("./block.js").Maker} Maker */

const DARK = matchMedia("(prefers-color-scheme: dark)");
let arrivals = 0;

/** The pages escape whatever was typed. @param {string} name @returns {Maker} */
const markup = (name) => () => {
  const element = hook(name);
  return {
    element,
    update({ html, hasScript }) {
      // A script runs only if it is parsed in this way.
      if (setHtml(element, html) && hasScript)
        element.replaceChildren(document.createRange().createContextualFragment(html));
    },
  };
};

/** @type {Maker} */
function text() {
  const element = hook("stText");
  return { element, update: (node) => element.replaceChildren(node.text) };
}

/** @type {Maker} */
function progress() {
  const [words, bar] = [create("span"), create("progress")];
  return {
    element: hook("stProgress", "label", {}, words, bar),
    update(node) {
      words.textContent = node.text;
      bar.setAttribute("value", node.share);
    },
  };
}

/** @type {Maker} */
function fault() {
  const words = _("Something went wrong in the lab itself. Your problem is kept in the address.");
  return { element: hook("stException", "p", { class: "nm-error", role: "alert" }, words) };
}

/** @type {Maker} */
function view({ id }, { python, urls, views }) {
  const element = create("div");
  /** @param {boolean} isKept @returns {import("../../streamlit/bridge.js").Setter} */
  const setter = (isKept) => (name, value) => python.send(id, { name, value: value ?? null, isKept });
  const component = { parentElement: element, setTriggerValue: setter(false), setStateValue: setter(true) };
  /** @type {any} */
  let message;
  /** @type {void | (() => void)} */
  let cleanUp;
  const draw = async () => {
    const [arrival, { host, ...data }] = [++arrivals, message];
    element.classList.toggle("nm-place", !host.isPatch);
    const module = await loadModule(host.view);
    cleanUp =
      (await show(component, module.default, { ...data, host: { ...host, urls } }, arrival)) ?? cleanUp;
  };
  const redraw = () => message.host.isPatch || draw();
  DARK.addEventListener("change", redraw);
  return {
    element,
    update() {
      if (message === views.get(id)) return;
      message = views.get(id);
      draw();
    },
    remove() {
      DARK.removeEventListener("change", redraw);
      cleanUp?.();
    },
  };
}

/** @type {Record<string, Maker>} */
export const CONTENT = {
  html: markup("stHtml"),
  markdown: markup("stMarkdownContainer"),
  caption: markup("stCaptionContainer"),
  space: () => ({ element: create("div") }),
  text,
  progress,
  fault,
  view,
};
