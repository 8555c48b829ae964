/** The player as a Streamlit component. Everything that knows about Streamlit is here. */

import { offerFocus } from "./focus.js";
import { mountPlayer } from "./player.js";
import { loadMathFont, loadPlayerStyles, loadPlotly } from "./resources.js";
import { keepAtInUrl } from "./url.js";

/**
 * @typedef {{parentElement: HTMLElement, setTriggerValue: (name: string, value: any) => void}} Component
 *
 * @typedef {object} Data What pages/ui/player.py sends.
 * @property {string} key
 * @property {import("./recording.js").Recording} recording
 * @property {import("./player.js").Opening} options
 * @property {boolean} syncUrl
 * @property {boolean} listening Python wants to hear of choices and number formats.
 * @property {Record<string, string>} strings
 * @property {{assets: string, plotly: string, font: string}} urls
 *
 * @typedef {object} Mounted
 * @property {import("./player.js").Player} player
 * @property {Component} component
 * @property {Data} data
 * @property {string} page
 * @property {() => void} [stopUrl]
 */

// Streamlit remounts a component when something appears above it; the player waits to be taken back.
const GRACE_MS = 3000;

/** @type {Map<string, Mounted>} */
const mounted = new Map();

/** Streamlit calls this again on new data or a new theme. @param {Component} component @param {Data} data */
export async function render(component, data) {
  const [plotly] = await Promise.all([
    loadPlotly(data.urls.plotly),
    loadMathFont(data.urls.font),
    loadPlayerStyles(),
  ]);
  if (!component.parentElement.isConnected) return undefined;
  const old = mounted.get(data.key);
  const isSamePage = old?.page === location.pathname;
  const isSameRun = isSamePage && old.data.recording.id === data.recording.id;
  if (isSamePage && old.data.recording.lang === data.recording.lang) {
    Object.assign(old, { component, data });
    const { root } = old.player;
    if (root.parentElement !== component.parentElement) component.parentElement.append(root);
    old.player.update(data.recording, { ...data.options, focus: false });
  } else {
    const position = isSameRun ? { at: old.player.at } : {};
    if (old) unmount(old);
    mount(component, data, { plotly, focus: false, ...position });
  }
  const entry = mounted.get(data.key);
  offerFocus(data.options.focus ? entry.player.root : null, !isSameRun);
  entry.stopUrl?.();
  entry.stopUrl = data.syncUrl ? keepAtInUrl(entry.player) : undefined;
  return () => setTimeout(() => entry.player.root.isConnected || unmount(entry), GRACE_MS);
}

/** @param {Component} component @param {Data} data @param {object} options */
function mount(component, data, options) {
  const entry = { component, data, page: location.pathname };
  const onParams = (params) => {
    if (!entry.data.listening || !isServerReachable()) return false;
    entry.component.setTriggerValue("params", params);
    return true;
  };
  const all = { ...data.options, strings: data.strings, onParams, ...options };
  entry.player = mountPlayer(component.parentElement, data.recording, all);
  mounted.set(data.key, entry);
  dialogs.observe(document.body, { childList: true });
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
