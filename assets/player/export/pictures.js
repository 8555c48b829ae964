/** The Share menu's pictures. */

import { _ } from "../../shared/i18n.js";
import { save } from "../../shared/save.js";
import { downloadGif } from "./gif.js";
import { captionOf, OffscreenRenderer } from "./offscreen.js";

// Wide enough for a slide, whatever the screen.
const PNG_WIDTH = 1920;

/** @param {import("../player.js").Player} player */
export function extendWithPictures(player) {
  if (player.hides("plot")) return;
  const { plot, transport } = player;
  const still = (suffix, toFile) => async () => {
    const offscreen = new OffscreenRenderer(player, plot.setting.size);
    const { recording, step } = transport.state;
    const body =
      offscreen.ground(plot.picture.view) + offscreen.top(plot.picture, captionOf(transport.state));
    offscreen.close();
    save(
      await toFile(offscreen, body),
      `nelder-mead-${recording.steps[step].at.replaceAll(".", "-")}.${suffix}`,
    );
  };
  const svg = (offscreen, body) => new Blob([offscreen.svg(body)], { type: "image/svg+xml" });
  const png = (offscreen, body) => offscreen.png(body, Math.max(PNG_WIDTH / offscreen.size.width, 1));
  player.addMenuItem({ label: _("This picture (PNG)"), action: still("png", png) });
  player.addMenuItem({ label: _("This picture (SVG)"), action: still("svg", svg) });
  const label = _("The run as an animation (GIF)");
  if (player.host.ask) player.addMenuItem({ label, action: () => downloadGif(player, label) });
}
