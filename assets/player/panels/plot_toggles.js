/** The plot's switches in the toolbar. */

import { _ } from "../../shared/i18n.js";
import { addCharts } from "./charts.js";

/** @param {import("../player.js").Player} player */
export function extendWithPlotViews(player) {
  const onChange = (isOn) => player.plot.raise(isOn);
  const toggle = player.addToggle({ name: "3d", label: _("3-D"), key: "d", onChange });
  const show = ({ recording }) =>
    toggle.toggleAttribute(
      "hidden",
      recording.plot.kind === "curve" || player.hides("plot") || player.hides("3d"),
    );
  player.addPanel({ element: toggle, show });
  addCharts(player);
}
