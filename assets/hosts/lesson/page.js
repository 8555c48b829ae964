// @ts-check
/** Starts the player in a downloaded lesson. */

import { keepInUrl, viewsInUrl } from "../../player/base/url.js";
import { mountPlayer } from "../../player/player.js";
import { addTranslations } from "../../shared/i18n.js";
import { loadMathFont, loadModule, loadStyles } from "../../shared/resources.js";

/**
 * @typedef {object} Packed From bundle.js.
 * @property {import("../../player/base/recording.js").Recording} recording
 * @property {{module: string, data: unknown}[]} extensions
 * @property {{views: string[]}} options
 * @property {string[]} sheets
 * @property {Record<string, string>} strings
 */

/** @param {Packed} lesson @param {string} font Its address. */
export async function openLesson({ recording, extensions, options, sheets, strings }, font) {
  addTranslations(strings);
  const modules = extensions.map(async (each) => ({
    ...each,
    extend: (await loadModule(each.module)).extend,
  }));
  const [loaded] = await Promise.all([Promise.all(modules), loadMathFont(font), loadStyles(sheets)]);
  const player = mountPlayer(/** @type {HTMLElement} */ (document.querySelector("main")), recording, {
    ...options,
    extensions: loaded,
    at: new URLSearchParams(location.search).get("at"),
    views: viewsInUrl(options.views),
    focus: true,
  });
  keepInUrl(player, options.views);
}
