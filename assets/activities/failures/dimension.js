/** The player's extension for the lesson on dimension: the guide, and two charts in the plot's place. */

import { LineChart } from "../../player/panels/chart.js";
import { create } from "../../shared/dom.js";
import { addGuide } from "./guide.js";

/** @type {import("../../player/player.js").Extend} */
export function extend(player, { data, ask }) {
  const showGuide = addGuide(player, data.guide, Boolean(ask));
  const [progress, ends] = [new LineChart(), new LineChart()];
  const element = create("div", { class: "nm-dimension-charts" }, progress.element, ends.element);
  let { charts } = data;

  const show = () => {
    const { step, format } = player.transport.state;
    progress.show(charts[0], { comma: format.comma, reached: charts[0].series.map(() => step) });
    ends.show(charts[1], { comma: format.comma });
  };

  player.parts.plot.after(element);
  player.addPanel({ element, show, resize: show });
  player.resize();
  return {
    update(fresh) {
      ({ charts } = fresh);
      showGuide(fresh.guide);
      show();
    },
  };
}
