// @ts-check
/** The page's end of the worker. It gives Python one job at a time, and gathers the edits that come meanwhile. */

import { placeOf, withSearch, writeAddress } from "../../../shared/address.js";
import { _ } from "../../../shared/i18n.js";
import { save } from "../../../shared/save.js";

/**
 * @typedef {object} State
 * @property {"loading" | "working" | "idle" | "cancelled" | "ended"} phase
 * @property {number} share Of the loading.
 * @property {boolean} isAwaited Whether the reader has nothing to do until it has loaded.
 * @property {string} problem
 *
 * @typedef {object} Options
 * @property {{locale: string, cookies: Record<string, string>}} context
 * @property {boolean} isOpening The page is drawn already, so its first run must be whole, and at its address.
 * @property {(drawing: import("../screen.js").Drawing) => void} onDrawing
 * @property {(state: State) => void} onState
 *
 * @typedef {{id: string, fileName: string, mime: string}} Download
 */

export class Python {
  /** @type {State} */
  state = { phase: "loading", share: 0, isAwaited: false, problem: "" };
  #lab;
  #options;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {import("../../../shared/address.js").Place | null} */
  #opening;
  /** @type {[id: string, sent: unknown][]} */
  #events = [];
  /** @type {Record<string, File>} By id, until they are sent. */
  #files = {};
  /** @type {Download[]} */
  #downloads = [];
  /** @type {"start" | "opening" | "run" | Download | null} */
  #job = "start";
  #wantsRun = true;
  /** Where Back or a link has led. Until Python hears of it, the player on show may write its own step there.
   * @type {import("../../../shared/address.js").Place | null} */
  #movedTo = null;
  #isCancelled = false;
  #canPause = false;
  #onFirstRest = () => {};

  /** @param {import("../lab.js").Lab} lab @param {Options} options */
  constructor(lab, options) {
    this.#lab = lab;
    this.#options = options;
    this.#opening = options.isOpening ? placeOf() : null;
    this.#wantsRun = this.state.isAwaited = !options.isOpening;
  }

  /** Resolves when the first page has run. */
  async start() {
    const { settings, source, address } = this.#lab;
    const names = Object.keys(settings.parts).filter((name) => name.startsWith("python-"));
    const sources = Object.fromEntries(
      await Promise.all(names.map(async (name) => [name, await source(name)])),
    );
    // From a file or a sandbox, Chromium starts a module worker from nothing but a data: address.
    const script = settings.isOneFile
      ? `data:text/javascript,${encodeURIComponent(await this.#lab.text("worker"))}`
      : await address("worker", "text/javascript");
    this.#worker = new Worker(script, { type: "module" });
    this.#worker.addEventListener("message", ({ data }) => this.#hear(data));
    this.#worker.addEventListener("error", ({ message }) => this.#hear({ failure: message ?? "No worker" }));
    this.#worker.postMessage({ start: { settings, sources } });
    await new Promise((rested) => {
      this.#onFirstRest = () => rested(null);
    });
  }

  /** @param {string} id A widget's. @param {unknown} value */
  send(id, value) {
    this.#events.push([id, value]);
    // What the tab remembers is no edit, and nobody waits for it.
    this.rerun(id !== "navigation");
  }

  /** Python's value for this widget is then out of date. @param {string} id */
  isUnheard(id) {
    return this.#events.some(([each]) => each === id);
  }

  /** @param {File} file @returns {string} The id by which a widget's value names it. */
  offer(file) {
    const id = Math.random().toString(36).slice(2);
    this.#files[id] = file;
    return id;
  }

  navigate() {
    this.#movedTo = placeOf();
    if (!this.#events.length) this.#opening = null;
    this.rerun();
  }

  rerun(isAwaited = true) {
    this.#wantsRun = true;
    if (this.#job === "run") this.#worker?.postMessage({ stop: true });
    this.#wake(isAwaited);
  }

  /** @param {Download} download */
  download(download) {
    this.#downloads.push(download);
    this.#wake(true);
  }

  cancel() {
    this.#isCancelled = true;
    if (this.#canPause) this.#worker?.postMessage({ stop: true });
    else this.#end(_("Cancelled. This browser must reload the page to go on."));
  }

  /** @param {boolean} isAwaited */
  #wake(isAwaited) {
    if (this.state.phase === "ended") return;
    this.state.isAwaited ||= isAwaited;
    this.#set({ problem: "", phase: this.state.phase === "loading" ? "loading" : "working" });
    // Views that answer the same drawing then share one run.
    setTimeout(() => this.#job || this.#next());
  }

  #next() {
    if (this.#opening) this.#run("opening", this.#opening);
    else if (this.#wantsRun) this.#run("run", this.#movedTo ?? placeOf());
    else if (this.#downloads.length) {
      [this.#job] = this.#downloads.splice(0, 1);
      this.#worker?.postMessage({ download: this.#job.id });
    } else {
      this.#set({ phase: this.#isCancelled ? "cancelled" : "idle" });
      this.#onFirstRest();
      return;
    }
    this.#isCancelled = false;
    if (this.#job !== "opening") this.#set({ phase: "working" });
  }

  /** @param {"opening" | "run"} job @param {import("../../../shared/address.js").Place} place */
  #run(job, { page, search }) {
    const url = this.#lab.settings.isOneFile ? "" : location.origin + location.pathname;
    const request = {
      ...this.#options.context,
      page,
      query: search.slice(1),
      url,
      isHistoryNavigation: false,
      events: [],
    };
    this.#job = job;
    this.#opening = null;
    if (job === "opening") return this.#worker?.postMessage({ run: JSON.stringify(request) });
    const news = { events: this.#events.splice(0), isHistoryNavigation: Boolean(this.#movedTo) };
    this.#worker?.postMessage({ run: JSON.stringify({ ...request, ...news }), files: this.#files });
    this.#files = {};
    this.#wantsRun = false;
    this.#movedTo = null;
  }

  /** @param {{share?: number, said?: string, failure?: string, canPause?: boolean, result?: any}} message */
  #hear({ share, said, failure, canPause, result }) {
    if (share !== undefined) this.#set({ share });
    else if (said) this.#hearPage(JSON.parse(said));
    else if (failure) {
      console.error(failure);
      this.#end(
        this.#job === "start"
          ? _("Python could not be loaded. Check the connection, or use a newer browser.")
          : _("Python has stopped. Your problem is kept in the address."),
      );
    } else {
      this.#canPause ||= Boolean(canPause);
      if (this.#job && typeof this.#job === "object") this.#deliver(this.#job, result);
      this.#job = null;
      this.#next();
    }
  }

  /** @param {import("../screen.js").Drawing | {query: string}} said */
  #hearPage(said) {
    if (!("query" in said)) this.#options.onDrawing(said);
    else if (!this.#movedTo && `?${said.query}` !== placeOf().search)
      writeAddress(withSearch(`?${said.query}`), "pushState");
  }

  /** @param {Download} download @param {Uint8Array<ArrayBuffer> | string | undefined} result */
  #deliver({ fileName, mime }, result) {
    if (typeof result === "string") this.#set({ problem: result });
    else if (result && !this.#isCancelled) save(new Blob([result], { type: mime }), fileName);
    this.#isCancelled = false;
  }

  /** @param {string} problem */
  #end(problem) {
    this.#worker?.terminate();
    this.#job = "start";
    this.#set({ phase: "ended", problem });
  }

  /** @param {Partial<State>} changes */
  #set(changes) {
    this.#options.onState(Object.assign(this.state, changes));
  }
}
