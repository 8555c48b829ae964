/** The summary: a score for each skill, the questions that were missed, and where to go from here. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button, ICONS } from "../../shared/widgets.js";

/**
 * @typedef {object} Summary
 * @property {import("../../player/base/recording.js").Line[]} ending Why the questions have stopped, if they have.
 * @property {boolean} canGoOn
 * @property {[string, number, number][]} scores A skill, the answers right at once, and those asked for.
 * @property {{lines: import("../../player/base/recording.js").Line[], kind: string}[]} missed
 *   The lines say where, what was asked, and the answer.
 * @property {string[]} trains The operations that the exercise on offer will have.
 */

/**
 * @param {Summary} summary
 * @param {import("./question.js").Parts & {close: (() => void) | null}} parts `close` leads back to a question.
 * @returns {import("./practice.js").View}
 */
export function summaryView({ ending, canGoOn, scores, missed, trains }, { setter, send, refusal, close }) {
  const heading = { class: "nm-title", role: "heading", "aria-level": 2, "data-spoken": "", tabindex: -1 };
  const title = create("div", heading, _("Summary"));
  const buttons = [
    ...(close ? [button(_("Back to the question"), close)] : []),
    ...(canGoOn && !close ? [button(_("Go on"), () => send("continue"))] : []),
    button(missed.length ? _("Train what I missed") : _("Try a new exercise"), () => send("train")),
    button(_("Start again"), () => send("again")),
  ];
  buttons[0].classList.add("nm-primary");
  const total = (column) => scores.reduce((sum, score) => sum + score[column], 0);
  const tally = _("Right at the first try: {right} of {asked}.", { right: total(1), asked: total(2) });
  const offer = _("The new exercise will have: {operations}.", { operations: trains.join(", ") });
  const miss = ({ lines: [where, prompt, answer], kind }) =>
    create(
      "li",
      {},
      create("div", { class: "nm-note" }, setter.line(where), kind && ` · ${kind}`),
      setter.line(prompt),
      create("strong", {}, setter.line(answer)),
    );
  const list = create("ul", { class: "nm-missed", "aria-label": _("What you missed") }, ...missed.map(miss));
  const children = [
    title,
    create("div", { class: "nm-facts", "data-spoken": "" }, ...ending.map(setter.block)),
    ...(scores.length ? [create("p", { "data-spoken": "" }, tally)] : []),
    create("ul", { class: "nm-scores" }, ...scores.map(scoreItem)),
    create("div", { class: "nm-ways-on" }, ...buttons),
    refusal,
    ...(trains.length ? [create("p", { class: "nm-note" }, offer)] : []),
    ...(missed.length ? [create("strong", {}, _("What you missed")), list] : []),
  ];
  return { children, focus: title };
}

/** @param {[string, number, number]} score */
function scoreItem([skill, right, asked]) {
  const mark = right === asked ? "right" : "wrong";
  const icon = create("span", { "aria-hidden": "true" }, ICONS[mark]);
  return create("li", { "data-mark": mark }, icon, skill, create("b", {}, `${right}/${asked}`));
}
