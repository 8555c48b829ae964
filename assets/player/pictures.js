/** The Share menu's pictures. */

import { downloadFilm } from "./film.js";
import { _ } from "./i18n.js";
import { save } from "./save.js";
import { captionOf, Studio } from "./studio.js";

// Wide enough for a slide, whatever the screen.
const PNG_WIDTH = 1920;

/** @param {import("./player.js").Player} player */
export function extendWithPictures(player) {
  if (player.hides("plot")) return;
  const { plot, transport } = player;
  const still = (suffix, toFile) => async () => {
    const studio = new Studio(player, plot.setting.size);
    const { recording, step } = transport.state;
    const body = studio.ground(plot.picture.view) + studio.top(plot.picture, captionOf(transport.state));
    studio.close();
    save(
      await toFile(studio, body),
      `nelder-mead-${recording.steps[step].at.replaceAll(".", "-")}.${suffix}`,
    );
  };
  const svg = (studio, body) => new Blob([studio.svg(body)], { type: "image/svg+xml" });
  const png = (studio, body) => studio.png(body, Math.max(PNG_WIDTH / studio.size.width, 1));
  player.addMenuItem({ label: _("This picture (PNG)"), action: still("png", png) });
  player.addMenuItem({ label: _("This picture (SVG)"), action: still("svg", svg) });
  const label = _("The run as an animation (GIF)");
  if (player.host.ask) player.addMenuItem({ label, action: () => downloadFilm(player, label) });
}
