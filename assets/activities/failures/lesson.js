/** The player's extension for a lesson on one run: the guide, and theorems or matrices under the plot. */

import { hidesEnding } from "../../player/base/ask_the_class.js";
import { create, escapeHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { addGuide } from "./guide.js";
import { matrixElements, movesMade } from "./matrices.js";

/**
 * @typedef {object} Data
 * @property {import("./guide.js").Guide} guide
 * @property {[string, string][] | null} theorems Authors and statement, as plain text.
 * @property {import("./matrices.js").Matrices | null} matrices
 */

/** @param {[string, string]} theorem @param {number} place */
function theoremElement([authors, statement], place) {
  return create("p", {}, create("strong", {}, `${place + 1}. ${authors}. `), statement);
}

/** @type {import("../../player/player.js").Extend} */
export function extend(player, { data, ask }) {
  const showGuide = addGuide(player, data.guide, Boolean(ask));
  const element = create("section", { class: "nm-panel nm-theory", tabindex: 0, "aria-label": _("Theory") });
  /** @type {Data} */
  let shown = data;
  let drawn = {};
  let isSecret = hidesEnding(player.transport.state);

  const show = () => {
    const { recording, step, format } = player.transport.state;
    const { theorems, matrices } = shown;
    const k = matrices ? movesMade(recording.steps[step]) : 0;
    // A new recording arrives just before its matrices do.
    if (matrices && !matrices.iterations[k]) return;
    if (drawn.shown === shown && drawn.k === k && drawn.format === format) return;
    drawn = { shown, k, format };
    element.hidden = !theorems && !matrices;
    element.replaceChildren(
      ...(matrices ? matrixElements(matrices, k, format) : []),
      ...(theorems ?? []).map(theoremElement),
    );
  };

  /** On a projector the matrices share their place with the number line and the chart, and have it when they change. */
  const takeTurn = ({ recording, step, views }, before) => {
    const [then, now] = [Math.max(step - 1, 0), step].map((each) => movesMade(recording.steps[each]));
    const isShared = views.includes("rule") || views.includes("chart");
    const hasTurn = !isShared || (now !== then && views === before.views);
    element.toggleAttribute("data-has-turn", Boolean(shown.matrices) && hasTurn);
  };
  const showLesson = () => showGuide(shown.guide, shown.theorems?.map(theoremElement));

  const markLowerPoint = () => {
    const at = !isSecret && shown.guide.claims.find(({ lower }) => lower)?.lower;
    const mark = { place: String(at), at, role: "point", label: escapeHtml(_("lower")), shown: 1 };
    player.plot.amend("lower", at ? (scene) => ({ ...scene, marks: [...scene.marks, mark] }) : null);
  };

  player.transport.subscribe((state) => {
    if (isSecret === hidesEnding(state)) return;
    isSecret = !isSecret;
    markLowerPoint();
  });
  markLowerPoint();
  showLesson();
  player.addPanel({ element, show }, "under");
  player.addPanel({ show: takeTurn });
  player.resize();
  return {
    update(fresh) {
      shown = fresh;
      showLesson();
      takeTurn(player.transport.state, {});
      markLowerPoint();
      show();
      player.resize();
    },
  };
}
