// @ts-check
/** What the checker's views share: a state that the browser keeps, and content that Python has judged. */

import { loadPlayerStyles } from "../../player/base/styles.js";
import { themeName } from "../../shared/theme.js";
import { Kept } from "./kept.js";

/**
 * @typedef {object} Context
 * @property {Kept} kept The view's own state.
 * @property {(value: string) => void} act Tells Python of one action.
 * @property {{plotly: string}} urls
 * @property {AbortSignal} signal Ends with the view.
 *
 * @typedef {{element: HTMLElement, update: (content: any) => void}} Panel
 * @typedef {{content: any, receipt: import("./kept.js").Receipt, stored: boolean}} Data From pages/ui/cells.py.
 */

const OWN_STYLES = ["tables", "marked_work", "findings"].map((name) => `activities/check/${name}.css`);

/**
 * @param {string} name @param {(context: Context) => Panel} createPanel
 * @returns {import("../../shared/contract.js").View<Data>}
 */
export function checkView(name, createPanel) {
  return {
    load: (_data, urls) => loadPlayerStyles(urls, ["shared/cells.css", ...OWN_STYLES]),
    render({ el, model }) {
      const life = new AbortController();
      const { signal } = life;
      const kept = new Kept(model.data.stored ? model.key : null, (copy) => model.save("kept", copy), signal);
      const panel = createPanel({
        kept,
        act: (value) => model.send("action", value),
        urls: model.urls,
        signal,
      });
      const { element } = panel;
      // The player's class brings its colours and type.
      element.classList.add("nm-player", "nm-view");
      element.dataset.nm = name;
      element.lang = model.lang;
      el.append(element);
      model.onUpdate(() => {
        element.dataset.theme = themeName(element);
        kept.receive(model.data.receipt);
        panel.update(model.data.content);
      });
      return () => life.abort();
    },
  };
}
