/** The player's extension for a lesson on one run: the guide, and theorems or matrices under the plot. */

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

  const markLowerPoint = () => {
    const at = shown.guide.claims.find(({ lower }) => lower)?.lower;
    const mark = { place: String(at), at, role: "point", label: escapeHtml(_("lower")), shown: 1 };
    player.plot.amend("lower", at ? (scene) => ({ ...scene, marks: [...scene.marks, mark] }) : null);
  };

  markLowerPoint();
  player.addPanel({ element, show }, "under");
  player.resize();
  return {
    update(fresh) {
      shown = fresh;
      showGuide(fresh.guide);
      markLowerPoint();
      show();
      player.resize();
    },
  };
}
