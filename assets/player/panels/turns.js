// @ts-check
/**
 * A projector has no room for both the rule and the chart. The rule has an iteration's moves, and the chart
 * has the start, the stop test and the result. One that is switched on shows at once, until the next step.
 */

import { isProjected } from "../../shared/fit.js";

/** @typedef {import("../base/transport.js").State} State */

const RIVALS = ["rule", "chart"];

/** Sets `data-turn` on a presenting player that has both on. @param {HTMLElement} root @returns {import("../player.js").Panel} */
export function createTurns(root) {
  /** @type {State} */
  let state;
  /** @type {string | undefined} */
  let called;
  const resize = () => {
    const { recording, views } = state;
    const isCrowded =
      isProjected(root) &&
      recording.rule &&
      recording.charts?.length &&
      RIVALS.every((name) => views.includes(name));
    const turn = isCrowded ? (called ?? turnAt(state)) : undefined;
    if (turn === root.dataset.turn) return;
    if (turn) root.dataset.turn = turn;
    else delete root.dataset.turn;
  };
  return {
    resize,
    show(now, before) {
      state = now;
      if (now.step !== before.step || now.asking !== before.asking) called = undefined;
      else if (now.views !== before.views && isProjected(root))
        called = calledBy(now.views, before.views ?? []) ?? called;
      resize();
    },
  };
}

/** @param {State} state */
function turnAt({ recording, step, asking }) {
  const { cue } = recording.steps[step + Number(asking)];
  return cue && cue.part !== "stop" ? "rule" : "chart";
}

/** @param {string[]} views @param {string[]} before */
function calledBy(views, before) {
  return RIVALS.find((name) => views.includes(name) && !before.includes(name));
}
