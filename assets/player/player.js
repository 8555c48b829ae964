/** The player: steps through a recording. It needs its style sheets and Plotly, and no server. */

import { clamp, create } from "../shared/dom.js";
import { _ } from "../shared/i18n.js";
import { MAX_DECIMALS } from "../shared/numbers.js";
import { listenToKeys } from "./base/keys.js";
import { findStep, isVariation } from "./base/recording.js";
import { Transport } from "./base/transport.js";
import { FEATURES } from "./features.js";
import { fitHeight, fitLeastFont, watchSurroundings } from "./height.js";
import { Layout } from "./layout.js";
import { createControls } from "./panels/controls.js";
import { createExplanation } from "./panels/explanation.js";
import { createHeading } from "./panels/heading.js";
import { IterationTable } from "./panels/table.js";
import { Toolbar } from "./panels/toolbar.js";
import { createTurns } from "./panels/turns.js";
import { Plot } from "./plot/plot.js";

/**
 * @typedef {import("./base/recording.js").Recording} Recording
 *
 * @typedef {object} Panel A part of the player that follows the current step.
 * @property {HTMLElement} [element]
 * @property {import("./base/transport.js").Listener} show
 * @property {() => void} [resize]
 *
 * @typedef {object} Opening How to show a recording.
 * @property {string | null} [at] Where to open, if the recording is of a new run.
 * @property {boolean} [focus] Take the focus, if the recording is of a new run.
 * @property {number | null} [decimals]
 * @property {boolean} [fractions]
 *
 * @typedef {object} Host
 * @property {(params: Record<string, string>) => boolean} [onParams] Hears of a choice or a new
 *   number format; returns false if it cannot act on it.
 * @property {(to: string, value: any) => Promise<any>} [ask] Puts a question to Python, if there is one.
 * @property {Extension[]} [extensions]
 * @property {string[]} [hide] Stock parts, and "rule", "ask" and "share".
 * @property {() => string} [search] The query of the current step's address.
 * @property {import("../shared/contract.js").Model<any>["packLesson"]} [packLesson]
 * @property {string[]} [views] The toggles that start on.
 *
 * @typedef {object} Extension A page's own module.
 * @property {string} module Its path under assets/.
 * @property {Extend} extend
 * @property {any} [data]
 * @property {string[]} [styles]
 * @property {boolean} [offline]
 *
 * @typedef {(player: Player, page: {data: any, ask?: (value: any) => Promise<any>}) =>
 *   void | {update: (data: any) => void}} Extend Called once, with the first recording in place.
 *   `update` is called after each rerun. There is no `ask` in a lesson.
 *
 * @typedef {import("./panels/toolbar.js").Command} Command
 */

/** @param {HTMLElement} element @param {Recording} recording @param {Opening & Host} [options] */
export function mountPlayer(element, recording, options = {}) {
  const player = new Player(element, options);
  player.update(recording, options);
  player.extend(options.extensions ?? []);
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
  /** @type {Record<import("./layout.js").Part, HTMLElement>} The stock parts, which may be hidden. */
  parts;
  /** @type {Host} */
  host;
  /** @type {Map<string, Command>} By key. */
  commands = new Map();
  /** @type {Extension[]} With their latest data. */
  extensions = [];
  /** @type {((event: KeyboardEvent) => boolean) | undefined} Sees each key first; true if it used it. */
  intercept;
  #layout;
  #toolbar;
  /** @type {Map<string, (data: any) => void>} */
  #updates = new Map();
  /** @type {Panel[]} */
  #panels;
  #life = new AbortController();
  #rewatch;
  /** The number format last given by the host, and the one in force, which the reader may change. */
  #given = {};
  #wanted = {};

  /** @param {HTMLElement} element @param {Host} host */
  constructor(element, host) {
    const { root, transport, signal } = this;
    this.host = host;
    this.plot = new Plot(signal);
    this.#toolbar = new Toolbar(signal);
    const heading = createHeading();
    const panels = {
      heading,
      toolbar: this.#toolbar,
      plot: this.plot,
      explanation: createExplanation(transport, this.setParams, heading.element),
      controls: createControls(transport, (changes) => this.#chooseFormat(changes)),
      table: new IterationTable(transport),
    };
    // The turns go first, since they decide how much room the others have.
    this.#panels = [createTurns(root), ...Object.values(panels)];
    this.parts = Object.fromEntries(Object.entries(panels).map(([name, panel]) => [name, panel.element]));
    for (const [name, part] of Object.entries(this.parts)) part.hidden = this.hides(name);
    this.#layout = new Layout(root, this.parts);
    element.append(root);
    transport.set({ views: host.views ?? [] });
    transport.subscribe((state, before) => this.#show(state, before));
    listenToKeys(this);
    this.#rewatch = watchSurroundings(root, () => this.resize(), signal);
  }

  /** Aborted when the player is destroyed. */
  get signal() {
    return this.#life.signal;
  }

  /** @param {string} name A stock part or toggle. */
  hides(name) {
    return this.host.hide?.includes(name) ?? false;
  }

  /** Asks the page to change URL parameters. @type {(params: Record<string, string>) => boolean} */
  setParams = (params) => this.host.onParams?.(params) ?? false;

  /** The current step as links name it; null at the first, which needs no name. */
  get at() {
    const { recording, step } = this.transport.state;
    return step === 0 ? null : recording.steps[step].at;
  }

  /**
   * Shows a recording. One of the same run, or with other constants, keeps the position and the view.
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
    this.#layout.arrange();
    fitHeight(this.root);
    this.#rewatch();
    const isVaried = isVariation(recording, state.recording);
    const position = isNewRun
      ? {
          step: isVaried ? this.#sameStepIn(recording) : findStep(recording, at),
          playing: false,
          asking: false,
          part: 0,
        }
      : { step: Math.min(state.step, recording.steps.length - 1) };
    this.transport.set({ recording, format: this.#format(recording), ...position });
    if (isNewRun && focus && !isVaried) this.root.focus({ preventScroll: true });
  }

  /** The same phase of the same iteration, or the end for the end. @param {Recording} other */
  #sameStepIn(other) {
    const { recording, step } = this.transport.state;
    const isAtEnd = step > 0 && step === recording.steps.length - 1;
    return isAtEnd ? other.steps.length - 1 : findStep(other, this.at);
  }

  /** Starts the stock features and a page's own. @param {Extension[]} extensions */
  extend(extensions) {
    const { ask } = this.host;
    this.extensions = extensions;
    for (const extend of FEATURES) extend(this, { data: null });
    for (const { module, extend, data } of extensions) {
      const handle = extend(this, { data, ask: ask && ((value) => ask(module, value)) });
      if (handle?.update) this.#updates.set(module, (fresh) => handle.update(fresh));
    }
  }

  /** @param {{module: string, data?: any}[]} extensions */
  updateExtensions(extensions) {
    this.extensions = this.extensions.map((each, index) => ({ ...each, data: extensions[index].data }));
    for (const { module, data } of extensions) this.#updates.get(module)?.(data);
  }

  /** @param {Panel} panel @param {import("./layout.js").Place} [place] Without one, the caller places it. */
  addPanel(panel, place) {
    this.#panels.push(panel);
    if (place) this.place(panel.element, place);
    panel.show(this.transport.state, {});
  }

  /** @param {HTMLElement} element @param {import("./layout.js").Place} place */
  place(element, place) {
    const slot = this.#layout.slots[place];
    if (element.parentElement !== slot) slot.append(element);
  }

  /**
   * Adds a switch. Links and lessons remember it by its name, which is in `state.views` while it is on.
   * @param {{name: string, label: string, key?: string, onChange?: (isOn: boolean) => void,
   *   isOffered?: (recording: Recording) => boolean}} toggle
   */
  addToggle({ name, label, key, onChange = () => {}, isOffered }) {
    const { transport } = this;
    const action = () => transport.setView(name, !transport.state.views.includes(name));
    const button = this.#withKey({ label, key, action }, this.#toolbar.addToggle({ label, key, action }));
    button.dataset.view = name;
    button.setAttribute("aria-pressed", "false");
    const follow = ({ views }, before) => {
      const isOn = views.includes(name);
      if (isOn === before.views.includes(name)) return;
      button.setAttribute("aria-pressed", String(isOn));
      onChange(isOn);
      this.resize();
    };
    transport.subscribe(follow);
    follow(transport.state, { views: [] });
    const show = ({ recording }) =>
      button.toggleAttribute("hidden", this.hides(name) || !isOffered(recording));
    if (isOffered) this.addPanel({ element: button, show });
    return button;
  }

  /** Adds a button to the toolbar. @param {Command} command */
  addButton(command) {
    return this.#withKey(command, this.#toolbar.addButton(command));
  }

  /** Adds an item to the Share menu. @param {Command} command */
  addMenuItem(command) {
    if (this.hides("share")) return create("button");
    return this.#withKey(command, this.#toolbar.addMenuItem(command));
  }

  /** Gives a command its key, and a line in the list of keys. @param {Command} command */
  addKey(command) {
    if (command.key) this.commands.set(command.key, command);
  }

  /** The key works while the button is not hidden. @param {Command} command @param {HTMLElement} element */
  #withKey(command, element) {
    this.addKey({ ...command, element });
    return element;
  }

  destroy() {
    this.#life.abort();
    this.transport.destroy();
    this.root.remove();
  }

  /** @type {import("./base/transport.js").Listener} */
  #show(state, before) {
    // The plot goes last, to measure the room that the others have left.
    for (const panel of this.#panels) if (panel !== this.plot) panel.show(state, before);
    this.plot.show(state, before);
    this.root.toggleAttribute("data-asking", state.asking);
    this.root.dataset.step = state.step;
    this.root.dataset.iteration = state.recording.steps[state.step].done;
  }

  /** Call it after showing or hiding a panel. */
  resize() {
    if (!this.root.isConnected) return;
    this.#layout.arrange();
    fitHeight(this.root);
    fitLeastFont(this.root);
    for (const panel of this.#panels) if (panel !== this.plot) panel.resize?.();
    this.plot.resize();
  }

  /** @param {Recording} recording @returns {import("./base/lines.js").Format} */
  #format(recording) {
    const decimals = clamp(this.#wanted.decimals ?? recording.decimals, 0, MAX_DECIMALS);
    return { decimals, fractions: this.#wanted.fractions, comma: recording.comma };
  }

  /** @param {{decimals?: number, fractions?: boolean}} changes */
  #chooseFormat(changes) {
    Object.assign(this.#wanted, changes);
    const format = this.#format(this.transport.state.recording);
    this.transport.set({ format });
    this.setParams({ decimals: String(format.decimals), fractions: format.fractions ? "1" : "" });
  }
}
