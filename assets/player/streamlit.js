/** The player as a Streamlit component. Everything that knows about Streamlit is here. */

import { offerFocus } from "./focus.js";
import { mountPlayer } from "./player.js";
import { Questions } from "./questions.js";
import { loadMathFont, loadPlayerStyles, loadPlotly, loadStyles } from "./resources.js";
import { keepInUrl, searchFor, viewsInUrl } from "./url.js";
import { ASK } from "./veil.js";

/**
 * @typedef {{parentElement: HTMLElement, setTriggerValue: (name: string, value: any) => void}} Component
 *
 * @typedef {object} Data What pages/ui/player.py sends.
 * @property {string} key
 * @property {import("./recording.js").Recording} recording
 * @property {import("./player.js").Opening & {views: string[], hide: string[]}} options
 * @property {boolean} syncUrl
 * @property {boolean} listening Python wants to hear of choices and number formats.
 * @property {Record<string, string>} strings
 * @property {{module: string, styles: string[], data: any, offline: boolean}[]} extensions
 * @property {import("./questions.js").Reply | null} reply
 * @property {{assets: string, plotly: string, font: string}} urls
 *
 * @typedef {object} Mounted
 * @property {import("./player.js").Player} player
 * @property {Component} component
 * @property {Data} data
 * @property {string} page
 * @property {Questions} questions
 * @property {() => void} [stopUrl]
 */

// Streamlit remounts a component when something appears above it; the player waits to be taken back.
const GRACE_MS = 3000;

/** @type {Map<string, Mounted>} */
const mounted = new Map();

/** Streamlit calls this again on new data or a new theme. @param {Component} component @param {Data} data */
export async function render(component, data) {
  const [extensions, plotly] = await Promise.all([
    Promise.all(data.extensions.map(loadExtension)),
    loadPlotly(data.urls.plotly),
    loadMathFont(data.urls.font),
    loadPlayerStyles(),
  ]);
  if (!component.parentElement.isConnected) return undefined;
  const old = mounted.get(data.key);
  const isSamePage = old?.page === location.pathname;
  const isSameRun = isSamePage && old.data.recording.id === data.recording.id;
  if (isSamePage && makeOf(old.data) === makeOf(data)) {
    Object.assign(old, { component, data });
    const { root } = old.player;
    if (root.parentElement !== component.parentElement) component.parentElement.append(root);
    old.player.update(data.recording, { ...data.options, focus: false });
    old.player.updateExtensions(data.extensions);
  } else {
    const position = isSameRun ? { at: old.player.at } : {};
    const opening = data.syncUrl ? viewsInUrl(data.options.views) : data.options.views;
    const views = isSamePage ? old.player.transport.state.views : opening;
    if (old) unmount(old);
    mount(component, data, { plotly, extensions, views, focus: false, ...position });
  }
  const entry = mounted.get(data.key);
  entry.questions.hear(data.reply);
  offerFocus(data.options.focus ? entry.player.root : null, !isSameRun);
  entry.stopUrl?.();
  entry.stopUrl = data.syncUrl ? keepInUrl(entry.player, data.options.views) : undefined;
  return () => setTimeout(() => entry.player.root.isConnected || unmount(entry), GRACE_MS);
}

/** @param {Data["extensions"][number]} extension */
async function loadExtension(extension) {
  const address = (path) => new URL(`../${path}`, import.meta.url);
  const styles = extension.styles.map((path) => loadStyles(address(path)));
  const [{ extend }] = await Promise.all([import(address(extension.module)), ...styles]);
  return { ...extension, extend };
}

/** What a mounted player cannot change. @param {Data} data */
function makeOf({ recording, extensions, options }) {
  return JSON.stringify([recording.lang, extensions.map(({ module }) => module), options.hide]);
}

/** @param {Component} component @param {Data} data @param {object} options */
function mount(component, data, options) {
  const entry = { component, data, page: location.pathname };
  const send = (name, value) => {
    if (!isServerReachable()) return false;
    entry.component.setTriggerValue(name, value);
    return true;
  };
  const onParams = (params) => entry.data.listening && send("params", params);
  entry.questions = new Questions((question) => send("question", question));
  const host = {
    strings: data.strings,
    urls: data.urls,
    onParams,
    ask: entry.questions.ask,
    link: () => linkOf(entry),
  };
  const all = { ...data.options, ...host, ...options };
  entry.player = mountPlayer(component.parentElement, data.recording, all);
  mounted.set(data.key, entry);
  dialogs.observe(document.body, { childList: true });
}

/** The address bar may lag a step behind; and asking the class is the instructor's own. @param {Mounted} entry */
function linkOf({ player, data }) {
  const views = player.transport.state.views.filter((name) => name !== ASK);
  const search = data.syncUrl ? searchFor(player.at, views, data.options.views) : location.search;
  return location.origin + location.pathname + search;
}

/** @param {Mounted} entry */
function unmount(entry) {
  if (mounted.get(entry.data.key) !== entry) return;
  entry.stopUrl?.();
  entry.player.destroy();
  mounted.delete(entry.data.key);
  if (mounted.size === 0) dialogs.disconnect();
}

function isServerReachable() {
  const state = document.querySelector("[data-test-connection-state]")?.dataset.testConnectionState;
  return state === undefined || state === "CONNECTED";
}

// The player works on without the server, so the modal "Connection error" would only be in the way.
// Once closed it stays closed, and Streamlit's header goes on saying that it is trying to connect.
const dialogs = new MutationObserver(() => {
  for (const dialog of document.querySelectorAll("[data-testid=stDialog]")) {
    if (dialog.textContent.includes("Connection error")) dialog.querySelector("[aria-label=Close]")?.click();
  }
});
