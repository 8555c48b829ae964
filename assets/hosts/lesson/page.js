/** Starts the player in a downloaded lesson. */

import { keepInUrl, viewsInUrl } from "../../player/base/url.js";
import { mountPlayer } from "../../player/player.js";
import { addTranslations } from "../../shared/i18n.js";

const { recording, extensions, options, strings } = JSON.parse(document.getElementById("lesson").textContent);
addTranslations(strings);
const load = async ({ module, data }) => ({ module, data, extend: (await import(module)).extend });
const [loaded] = await Promise.all([
  Promise.all(extensions.map(load)),
  document.fonts.load('1em "NM Math"').catch((error) => console.warn(error)),
]);
const player = mountPlayer(document.querySelector("main"), recording, {
  ...options,
  extensions: loaded,
  at: new URLSearchParams(location.search).get("at"),
  views: viewsInUrl(options.views),
  focus: true,
});
// Previews of attachments have addresses that cannot be rewritten.
if (/^(file|https?):$/.test(location.protocol)) keepInUrl(player, options.views);
