/** The player: steps through a recording. It needs its style sheets and Plotly, and no server. */

import { createControls } from "./controls.js";
import { clamp, create } from "./dom.js";
import { createExplanation } from "./explanation.js";
import { createHeading } from "./heading.js";
import { fitHeight, watchSurroundings } from "./height.js";
import { _, addTranslations } from "./i18n.js";
import { listenToKeys } from "./keys.js";
import { MAX_DECIMALS } from "./numbers.js";
import { Plot } from "./plot.js";
import { findStep } from "./recording.js";
import { IterationTable } from "./table.js";
import { Transport } from "./transport.js";

/**
 * @typedef {import("./recording.js").Recording} Recording
 *
 * @typedef {object} Panel A part of the player that follows the current step.
 * @property {HTMLElement} element
 * @property {import("./transport.js").Listener} show
 * @property {() => void} [resize]
 *
 * @typedef {object} Opening How to show a recording.
 * @property {string | null} [at] Where to open, if the recording is of a new run.
 * @property {boolean} [focus] Take the focus, if the recording is of a new run.
 * @property {number | null} [decimals]
 * @property {boolean} [fractions]
 *
 * @typedef {object} Host
 * @property {object} [plotly] The library, if it is not the global `Plotly`.
 * @property {Record<string, string>} [strings] Translations of the player's own words.
 * @property {(params: Record<string, string>) => boolean} [onParams] Hears of a choice or a new
 *   number format; returns false if it cannot act on it.
 */

/** @param {HTMLElement} element @param {Recording} recording @param {Opening & Host} [options] */
export function mountPlayer(element, recording, options = {}) {
  addTranslations(options.strings ?? {});
  const player = new Player(element, options);
  player.update(recording, options);
  return player;
}

export class Player {
  transport = new Transport();
  root = create("section", {
    class: "nm-player",
    "data-nm": "player",
    tabindex: -1,
    "aria-label": _("Player"),
  });
  /** @type {Plot} */
  plot;
  /** @type {Panel[]} */
  #panels;
  #life = new AbortController();
  #onParams;
  #rewatch;
  /** The number format last given by the host, and the one in force, which the reader may change. */
  #given = {};
  #wanted = {};

  /** @param {HTMLElement} element @param {Host} host */
  constructor(element, { plotly = globalThis.Plotly, onParams = () => false }) {
    const { root, transport } = this;
    const { signal } = this.#life;
    this.#onParams = onParams;
    this.plot = new Plot(plotly, signal);
    const stage = [
      createHeading(),
      this.plot,
      createControls(transport, (changes) => this.#chooseFormat(changes)),
      createExplanation(transport, onParams),
    ];
    const table = new IterationTable(transport);
    this.#panels = [...stage, table];
    root.append(create("div", { class: "nm-stage" }, ...stage.map((panel) => panel.element)), table.element);
    element.append(root);
    transport.subscribe((state, before) => this.#show(state, before));
    listenToKeys(root, transport, signal);
    this.#rewatch = watchSurroundings(root, () => this.#resize(), signal);
  }

  /** The current step as links name it; null at the first, which needs no name. */
  get at() {
    const { recording, step } = this.transport.state;
    return step === 0 ? null : recording.steps[step].at;
  }

  /**
   * Shows a recording. One of the same run keeps the position and the view.
   * @param {Recording} recording @param {Opening} [opening]
   */
  update(recording, { at = null, focus = false, decimals = null, fractions = false } = {}) {
    const { state } = this.transport;
    const isNewRun = recording.id !== state.recording?.id;
    if (decimals !== this.#given.decimals) this.#wanted.decimals = decimals;
    if (fractions !== this.#given.fractions) this.#wanted.fractions = fractions;
    this.#given = { decimals, fractions };
    // Setting it, even to the same value, restyles every element inside.
    if (this.root.lang !== recording.lang) this.root.lang = recording.lang;
    fitHeight(this.root);
    this.#rewatch();
    const position = isNewRun
      ? { step: findStep(recording, at), playing: false }
      : { step: Math.min(state.step, recording.steps.length - 1) };
    this.transport.set({ recording, format: this.#format(recording), ...position });
    if (isNewRun && focus) this.root.focus({ preventScroll: true });
  }

  /** Adds a panel, whose element the caller places. @param {Panel} panel */
  addPanel(panel) {
    this.#panels.push(panel);
    panel.show(this.transport.state, {});
  }

  destroy() {
    this.#life.abort();
    this.transport.destroy();
    this.root.remove();
  }

  /** @type {import("./transport.js").Listener} */
  #show(state, before) {
    // The plot goes last, to measure the room that the others have left.
    for (const panel of this.#panels) if (panel !== this.plot) panel.show(state, before);
    this.plot.show(state, before);
    this.root.dataset.step = state.step;
    this.root.dataset.iteration = state.recording.steps[state.step].done;
  }

  #resize() {
    if (!this.root.isConnected) return;
    fitHeight(this.root);
    for (const panel of this.#panels) panel.resize?.();
  }

  /** @param {Recording} recording @returns {import("./lines.js").Format} */
  #format(recording) {
    const decimals = clamp(this.#wanted.decimals ?? recording.decimals, 0, MAX_DECIMALS);
    return { decimals, fractions: this.#wanted.fractions, comma: recording.comma };
  }

  /** @param {{decimals?: number, fractions?: boolean}} changes */
  #chooseFormat(changes) {
    Object.assign(this.#wanted, changes);
    const format = this.#format(this.transport.state.recording);
    this.transport.set({ format });
    this.#onParams({ decimals: String(format.decimals), fractions: format.fractions ? "1" : "" });
  }
}
