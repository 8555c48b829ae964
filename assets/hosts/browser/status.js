// @ts-check
/** Says what Python is doing when that takes a while, and lets the reader cancel it. */

import { create, createButton } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/** @typedef {import("./python/python.js").State} State */

export class Status {
  #element = create("div", { class: "nm-status", role: "status" });
  #app;
  #python;
  #shown = "";

  /** @param {HTMLElement} app @param {import("./python/python.js").Python} python */
  constructor(app, python) {
    this.#app = app;
    this.#python = python;
    app.append(this.#element);
    this.show(python.state);
  }

  /** @param {State} state */
  show({ phase, share, isAwaited, problem }) {
    const isRunning = phase === "working" || (phase === "loading" && isAwaited);
    // As Streamlit marks its page.
    Object.assign(this.#app.dataset, {
      testConnectionState: phase === "ended" ? "DISCONNECTED" : "CONNECTED",
      testScriptState: isRunning ? "running" : phase === "loading" ? "initial" : "notRunning",
    });
    if (this.#shown !== phase + problem) {
      this.#shown = phase + problem;
      this.#element.dataset.phase = phase;
      this.#element.replaceChildren(...this.#content(phase, problem));
    }
    this.#element.querySelector("progress")?.setAttribute("value", String(share));
  }

  /** @param {State["phase"]} phase @param {string} problem */
  #content(phase, problem) {
    const python = this.#python;
    const loading = _("Loading Python into this browser…");
    const close = createButton(_("Close"), () => {
      this.#element.replaceChildren();
    });
    switch (phase) {
      case "loading":
        return [loading, create("progress", { "aria-label": loading })];
      case "working":
        return [createButton(_("Cancel"), () => python.cancel())];
      case "cancelled":
        return [
          _("Cancelled. The page may be unfinished."),
          createButton(_("Go on"), () => python.rerun()),
          close,
        ];
      case "ended":
        return [problem, createButton(_("Reload the page"), () => location.reload())];
      default:
        return problem ? [problem, close] : [];
    }
  }
}
