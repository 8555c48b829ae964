/** What the plot adds to every player's toolbar. */

import { addCharts } from "./charts.js";
import { _ } from "./i18n.js";

/** @type {import("./player.js").Extend} */
export function addPlotViews(player, page) {
  const { plot, transport } = player;
  const toggle = player.addToggle({ name: "3d", label: _("3-D"), key: "d", onChange: (isOn) => plot.raise(isOn) });
  const offer = ({ recording }) =>
    toggle.toggleAttribute("hidden", recording.plot.kind === "curve" || player.parts.plot.hidden);
  transport.subscribe(offer);
  offer(transport.state);
  addCharts(player, page);
}
