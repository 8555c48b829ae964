// @ts-check
/** The player as a view: it takes its recording from the model, and keeps its place in the address bar. */

import { loadMathFont, loadModule, loadPlotly, loadStyles } from "../shared/resources.js";
import { ASK } from "./base/ask_the_class.js";
import { Questions } from "./base/questions.js";
import { isVariation } from "./base/recording.js";
import { STYLES } from "./base/styles.js";
import { keepInUrl, searchFor, viewsInUrl } from "./base/url.js";
import { usualViews } from "./panels/charts.js";
import { mountPlayer } from "./player.js";
import { forgetMeasures } from "./plot/labels.js";

/**
 * @typedef {import("./player.js").Player} Player
 *
 * @typedef {object} Data What pages/ui/player.py sends.
 * @property {import("./base/recording.js").Recording} recording
 * @property {import("./player.js").Opening & {hide: string[], isStandIn: boolean}} options
 * @property {import("./base/recording.js").Recording} [preview] Of the next recording.
 * @property {boolean} stepInUrl
 * @property {boolean} listening Python wants to hear of choices and number formats.
 * @property {{module: string, styles: string[], data: any, offline: boolean}[]} extensions
 * @property {import("./base/questions.js").Reply | null} reply
 */

const REST_MS = 1500;

/** @type {Record<string, {extend: import("./player.js").Extend}>} By path. */
const modules = {};
/** @type {WeakMap<object, Player>} By model: a player hands its position and toggles to the next. */
const players = new WeakMap();
let hasFont = false;

/** @type {import("../shared/contract.js").View<Data>} */
export default {
  worksOffline: true,
  identity: ({ extensions, options }) => [extensions.map(({ module }) => module), options.hide],

  load({ extensions }, urls) {
    const imports = extensions.map(async ({ module }) => {
      modules[module] ??= await loadModule(module);
    });
    // The first picture waits for neither the font nor Plotly.
    loadMathFont(urls.font).then(() => {
      hasFont = true;
    });
    return Promise.all([loadStyles([...extensions.flatMap(({ styles }) => styles), ...STYLES]), ...imports]);
  },

  render({ el, model }) {
    const first = model.data;
    const former = players.get(model);
    const questions = new Questions((question) => model.send("question", question));
    const views = viewsInUrl(usualViews(first.recording));
    let runId = former?.transport.state.recording.id;
    /** @type {Player} */
    const player = mountPlayer(el, first.recording, {
      ...first.options,
      at: former && runId === first.recording.id ? former.at : first.options.at,
      views: former?.transport.state.views ?? views,
      focus: false,
      extensions: first.extensions.map((each) => ({ ...each, extend: modules[each.module].extend })),
      onParams: (params) => model.data.listening && model.send("params", params),
      ask: questions.ask,
      search: () => searchOf(player),
      packLesson: model.packLesson,
    });
    players.set(model, player);
    if (!hasFont) loadMathFont(model.urls.font).then(() => player.signal.aborted || typesetAgain(player));
    const stopWaiting = whenReaderRests(player.signal, () =>
      loadPlotly(model.urls.plotly).then(() => {
        stopWaiting();
        player.plot.refresh();
      }, console.warn),
    );
    let stopUrl = () => {};
    model.onUpdate(() => {
      const { recording, options, extensions, reply, stepInUrl, preview } = model.data;
      if (preview) {
        const shown = player.transport.state.recording;
        // A preview lacks the step that a change of a constant keeps.
        if (preview.id === shown.id || isVariation(preview, shown)) return;
        player.update(preview, { ...options, at: null, focus: false });
        model.offerFocus(player.root, true);
        return;
      }
      const { id, isPreview } = player.transport.state.recording;
      // The focus stays on a constant's slider.
      const isVaried = isVariation(recording, player.transport.state.recording);
      const hasPreviewed = isPreview && id === recording.id && options.focus;
      if (model.data !== first) {
        player.update(recording, { ...options, focus: false });
        player.updateExtensions(extensions);
      }
      questions.hear(reply);
      player.root.toggleAttribute("data-stand-in", options.isStandIn);
      // By now the reader may have finished another edit, whose own run decides the focus.
      if (!hasPreviewed && !isVaried)
        model.offerFocus(options.focus ? player.root : null, recording.id !== runId);
      runId = recording.id;
      stopUrl();
      stopUrl = keepInUrl(player, usualViews(recording), stepInUrl);
    });
    return () => {
      stopUrl();
      player.destroy();
    };
  },
};

/** To its panels, a copy of the recording is the same run in other words. @param {Player} player */
function typesetAgain({ transport }) {
  forgetMeasures();
  transport.set({ recording: { ...transport.state.recording } });
}

/**
 * Starting Plotly stalls the page, and the plot draws without it until then.
 * @param {AbortSignal} signal @param {() => void} task Runs at each rest. @returns {() => void} Stops it.
 */
function whenReaderRests(signal, task) {
  const listening = new AbortController();
  let timer = setTimeout(task, REST_MS);
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(task, REST_MS);
  };
  const stop = () => {
    clearTimeout(timer);
    listening.abort();
  };
  for (const type of ["keydown", "pointermove"])
    addEventListener(type, wait, { capture: true, signal: listening.signal });
  signal.addEventListener("abort", stop);
  return stop;
}

/**
 * The query of the current step. The address bar may lag a step behind; and asking the class is the instructor's own.
 * @param {Player} player
 */
function searchOf(player) {
  const views = player.transport.state.views.filter((name) => name !== ASK);
  return searchFor(player.at, views, usualViews(player.transport.state.recording));
}
