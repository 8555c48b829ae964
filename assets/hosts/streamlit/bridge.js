// @ts-check
/** Shows a view as a Streamlit component. shared/contract.js says what a view may expect. */

import { placeOf } from "../../shared/address.js";
import { create } from "../../shared/dom.js";
import { addTranslations } from "../../shared/i18n.js";
import { loadStyles } from "../../shared/resources.js";
import { packLesson } from "../lesson/bundle.js";
import { dismissConnectionErrors, isConnected, lastEdit } from "./connection.js";
import { offerFocus } from "./focus.js";

/**
 * @typedef {import("../../shared/contract.js").View<any>} View
 * @typedef {import("../../shared/contract.js").Urls} Urls
 * @typedef {(name: string, value: unknown) => void} Setter
 * @typedef {{parentElement: HTMLElement, setTriggerValue: Setter, setStateValue: Setter}} Component
 * @typedef {{key: string, lang: string, strings: Record<string, string>, urls: Urls, isPatch?: true}} Envelope
 *   What pages/host/views.py sends beside a view's data. A patch has only the key.
 */

// Streamlit remounts a component when something appears above it; the view waits to be taken back.
const GRACE_MS = 3000;

/** @type {Map<string, Mount>} */
const mounts = new Map();

/**
 * Streamlit calls this again on new data or a new theme.
 * @param {Component} component @param {View} view @param {{host: Envelope}} message
 * @param {number} arrival When the message came. While modules load, a later one may overtake it.
 */
export async function show(component, view, { host, ...data }, arrival) {
  if (host.isPatch) return mounts.get(host.key)?.patch(data, arrival);
  await Promise.all([loadStyles(["hosts/streamlit/bridge.css"]), view.load?.(data, host.urls)]);
  if (!component.parentElement.isConnected) return undefined;
  const old = mounts.get(host.key);
  if (old?.page !== placeOf().page) old?.remove();
  const mount = mounts.get(host.key) ?? new Mount(component, host);
  mounts.set(host.key, mount);
  if (mount.isLatest(arrival)) mount.show(component, view, host, data);
  return () => setTimeout(() => mount.el.isConnected || mount.remove(), GRACE_MS);
}

class Mount {
  el = create("div", { class: "nm-mount" });
  page = placeOf().page;
  #component;
  /** @type {import("../../shared/contract.js").Model<any>} */
  #model;
  #identity = "";
  #arrival = 0;
  /** @type {(() => void)[]} */
  #listeners = [];
  /** @type {(void | (() => void))[]} */
  #cleanUps = [];

  /** @param {Component} component @param {Envelope} host */
  constructor(component, { key, lang, urls }) {
    this.#component = component;
    this.#model = {
      data: null,
      key,
      lang,
      urls,
      onUpdate: (listener) => {
        this.#listeners.push(listener);
      },
      send: (name, value) => {
        lastEdit.note();
        if (isConnected()) this.#component.setTriggerValue(name, value);
        return isConnected();
      },
      save: (name, value) => {
        lastEdit.note();
        this.#component.setStateValue(name, value);
      },
      offerFocus,
      scrollTo: (part) => document.querySelector(`.st-key-${part}`)?.scrollIntoView(),
      packLesson: (lesson) => packLesson(lesson, urls),
    };
  }

  /** @param {Component} component @param {View} view @param {Envelope} host @param {object} data */
  show(component, view, { lang, strings }, data) {
    const { el } = this;
    const identity = JSON.stringify([lang, view.identity?.(data)]);
    this.#component = component;
    Object.assign(this.#model, { lang, data });
    addTranslations(strings);
    if (el.parentElement !== component.parentElement) component.parentElement.append(el);
    if (identity !== this.#identity) {
      this.#clear();
      this.#cleanUps = [view.render({ el, model: this.#model })];
      if (view.worksOffline) this.#cleanUps.push(dismissConnectionErrors());
      this.#identity = identity;
    }
    for (const listener of this.#listeners) listener();
  }

  /** Takes note of a message. @param {number} arrival */
  isLatest(arrival) {
    this.#arrival = Math.max(this.#arrival, arrival);
    return arrival === this.#arrival;
  }

  /** @param {object} changes @param {number} arrival */
  patch(changes, arrival) {
    if (!this.isLatest(arrival)) return;
    this.#model.data = { ...this.#model.data, ...changes };
    for (const listener of this.#listeners) listener();
  }

  remove() {
    this.#clear();
    this.el.remove();
    if (mounts.get(this.#model.key) === this) mounts.delete(this.#model.key);
  }

  #clear() {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp?.();
    this.#listeners = [];
    this.el.replaceChildren();
  }
}
