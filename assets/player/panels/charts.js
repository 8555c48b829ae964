/** The recording's charts as a panel that follows the player's step. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { hidesFuture } from "../base/ask_the_class.js";
import { LineChart } from "./chart.js";

/** @typedef {import("./chart.js").Chart} Chart */

const VIEW = "chart";
// While the future is hidden, the axis doubles from this length, so that it seldom changes.
const SHORTEST_AXIS = 5;

/** @param {import("../player.js").Player} player */
export function addCharts(player) {
  const { transport } = player;
  const element = create("div", { class: "nm-charts", hidden: "" });
  /** @type {LineChart[]} */
  const drawn = [];

  const jump = (chart, series, index) => {
    const { steps, charts } = transport.state.recording;
    // A race's first step is an overview, in which every point is reached already.
    const hasReached = (each, place) =>
      (place > 0 || index === 0) && reachedAt(each, charts[chart].series[series]) >= index;
    const step = steps.findIndex(hasReached);
    transport.go(step < 0 ? steps.length : step);
  };
  const show = (/** @type {import("../base/transport.js").State} */ state) => {
    const { recording, step, views } = state;
    const charts = recording.charts ?? [];
    element.toggleAttribute("hidden", charts.length === 0 || !views.includes(VIEW));
    if (element.hidden) return;
    const areRuns = charts.every(({ series }) =>
      series.every(({ run, name }) => recording.runs?.[run]?.name === name),
    );
    element.classList.toggle("nm-named-above", areRuns && !player.parts.plot.hidden);
    element.classList.toggle(
      "nm-marked-above",
      Boolean(recording.runs?.every(({ shapes }) => shapes[0].length === 1)),
    );
    for (const spare of drawn.splice(charts.length)) spare.element.remove();
    for (const [index, chart] of charts.entries()) {
      if (!drawn[index]) {
        drawn[index] = new LineChart((series, point) => jump(index, series, point));
        element.append(drawn[index].element);
      }
      const reached = chart.series.map((series) => reachedAt(recording.steps[step], series));
      const known = hidesFuture(state) ? soFar(chart, state) : chart;
      drawn[index].show(known, { comma: recording.comma, reached });
    }
  };

  const restyle = () => {
    for (const chart of drawn) chart.layOut();
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle, { signal: player.signal });

  // With no plot, there would be nothing else to see.
  const isUsual = usualViews(transport.state.recording).includes(VIEW);
  if (isUsual && (!player.host.views || player.hides("plot"))) transport.setView(VIEW, true);
  player.addPanel({ element, show }, "under");
  player.addToggle({
    name: VIEW,
    label: _("Convergence"),
    key: "c",
    isOffered: ({ charts }) => charts?.length,
  });
}

/** @type {WeakMap<Chart, {key: string, known: Chart}>} The same object spares a new layout. */
const lastKnown = new WeakMap();

/**
 * The chart of a run that has come only this far, so that no axis, legend or click knows more.
 * @param {Chart} chart @param {import("../base/transport.js").State} state @returns {Chart}
 */
function soFar(chart, { recording, step }) {
  const [now, next] = recording.steps.slice(step, step + 2);
  // The start's stop measure is worked out a step after its values.
  const isUntested = next?.done === now.done && next.at.endsWith(".test");
  const counts = chart.series.map((each) => reachedAt(now, each) + Number(each.gap || !isUntested));
  if (lastKnown.get(chart)?.key === String(counts)) return lastKnown.get(chart).known;
  const series = chart.series.map((each, index) => ({
    ...each,
    x: each.x.map((list) => list.slice(0, counts[index])),
    y: each.y.slice(0, counts[index]),
  }));
  const ends = chart.across.map((_name, axis) => {
    const far = Math.max(...series.map(({ x }) => x[axis].at(-1) ?? 0));
    return SHORTEST_AXIS * 2 ** Math.ceil(Math.log2(Math.max(far + 1, SHORTEST_AXIS) / SHORTEST_AXIS));
  });
  const known = { ...chart, series, ends };
  lastKnown.set(chart, { key: String(counts), known });
  return known;
}

/** The toggles that start on. @param {import("../base/recording.js").Recording} recording */
export function usualViews({ charts }) {
  return charts?.some(({ open }) => open) ? [VIEW] : [];
}

/** @param {import("../base/recording.js").Step} step @param {import("./chart.js").Series} series */
function reachedAt({ reached, done }, { run }) {
  return reached?.[run] ?? done;
}
