// @ts-check
/** The player's own plot as a still picture, loaded only once there is something to draw. */

import { create } from "../../shared/dom.js";

/** @typedef {import("../../player/base/recording.js").Recording} Recording */

/** @param {import("./view.js").Context} host */
export function createPicture({ signal }) {
  const element = create("div", { class: "nm-picture" });
  /** @type {import("../../player/plot/plot.js").Plot | undefined} */
  let plot;
  /** @type {Recording} */
  let wanted;
  /** @type {any} The player's state, of which a still picture has only a part. */
  let shown = {};
  const show = async (/** @type {Recording} */ recording) => {
    wanted = recording;
    const { Plot } = await import("../../player/plot/plot.js");
    if (signal.aborted || !element.isConnected) return;
    if (!plot) {
      plot = new Plot(signal);
      element.append(plot.element);
    }
    const before = shown;
    shown = { recording: wanted, step: 0 };
    plot.show(shown, before);
  };
  return { element, show };
}
