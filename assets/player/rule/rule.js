/** The rule on screen: a flowchart or pseudocode with this iteration's path lit, and a number line. */

import { afterPaint, create, createButton, showPressed } from "../../shared/dom.js";
import { isProjected } from "../../shared/fit.js";
import { _ } from "../../shared/i18n.js";
import { iconButton } from "../base/icons.js";
import { Flowchart } from "./flowchart.js";
import { NumberLine } from "./number_line.js";
import { Pseudocode } from "./pseudocode.js";

/**
 * @typedef {import("../base/recording.js").Line} Line
 *
 * @typedef {object} Box A question, or the end of an iteration.
 * @property {Line} text
 * @property {number[]} branches A question's boxes for yes and no.
 * @property {Line | null} formula
 * @property {{name: string, symbol: number, title: Line, formula: Line}[]} builds Trial points made first.
 *
 * @typedef {{boxes: Box[], order: Line, centroid: Line, negated: boolean}} Rule Box 0 comes first.
 *
 * @typedef {object} Cue A step's place in the rule.
 * @property {number} [box]
 * @property {string} [part] A trial point of the box; with no box, "order", "centroid" or "stop".
 * @property {boolean} [holds] The answer to the box's question.
 * @property {[string, number, number][]} [levels] New on the number line: a name, a symbol and a value.
 * @property {string[]} [names] The levels that are compared.
 * @property {[string, string[], string[]]} [zone] A level, and those above and below which it means yes.
 * @property {string} [kept]
 * @property {number[]} [point] Equal values that give the point made or kept.
 */

const CODE = "code";

/** @param {import("../player.js").Player} player */
export function extendWithRule(player) {
  const [flowchart, pseudocode, numberLine] = [new Flowchart(), new Pseudocode(), new NumberLine()];
  const tab = (label, isCode) => createButton(label, () => player.transport.setView(CODE, isCode));
  const tabs = [tab(_("Flowchart"), false), tab(_("Pseudocode"), true)];
  const { back, forward } = player.transport;
  const steps = [
    iconButton("back", _("Previous step"), back),
    iconButton("forward", _("Next step"), forward),
  ];
  const more = create("span", { class: "nm-rule-more", hidden: "" }, _("Part of the rule"));
  const element = create(
    "section",
    { class: "nm-panel nm-rule", "aria-label": _("The rule") },
    create("div", { class: "nm-tabs" }, ...tabs, more, create("div", { class: "nm-rule-steps" }, ...steps)),
    flowchart.element,
    pseudocode.element,
  );
  const toggle = player.addToggle({ name: "rule", label: _("Rule"), key: "r" });
  let isWaiting = false;

  const draw = () => {
    isWaiting = false;
    if (element.hidden || !element.isConnected) return;
    const diagram = pseudocode.element.hidden ? flowchart : pseudocode;
    for (const part of [diagram, numberLine]) part.show(player.transport.state);
    more.toggleAttribute("hidden", !diagram.isExcerpt);
  };
  const drawSoon = () => {
    if (element.hidden) return;
    // A rule that comes back for its turn must not show an older step, even for a frame.
    if (isProjected(element)) return draw();
    if (!isWaiting) afterPaint(draw);
    isWaiting = true;
  };
  const show = ({ recording, views }, before) => {
    if (recording !== before.recording || views !== before.views) {
      const isCode = views.includes(CODE);
      toggle.hidden = !recording.rule || player.hides("rule");
      element.hidden = toggle.hidden || !views.includes("rule");
      numberLine.element.hidden = element.hidden;
      flowchart.element.hidden = isCode;
      pseudocode.element.hidden = !isCode;
      showPressed(tabs, Number(isCode));
    }
    drawSoon();
  };
  player.addPanel({ element: numberLine.element, show() {} }, "under");
  player.addPanel({ element, show, resize: drawSoon }, "middle");
}
