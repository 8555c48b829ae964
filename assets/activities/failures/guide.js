/** A lesson's guide: the idea, what this run shows, and things to try. */

import { hidesEnding } from "../../player/base/ask_the_class.js";
import { lineHtml } from "../../player/base/lines.js";
import { findStep } from "../../player/base/recording.js";
import { create, createButton, createFromHtml, showPressed } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { projectGuide } from "./projected_guide.js";

/**
 * @typedef {object} Claim
 * @property {string} name
 * @property {"failure" | "success" | "fact"} tone
 * @property {import("../../player/base/recording.js").Line} line Into the guide's own templates and values.
 * @property {string | null} at The step that shows it.
 * @property {[number, number] | null} lower A point that beats the run's answer.
 *
 * @typedef {object} Guide
 * @property {string} title Plain text, as are `idea` and `choices`.
 * @property {string} idea
 * @property {Claim[]} claims
 * @property {string[]} choices The things to try; the first is the lesson's own run.
 * @property {number | null} chosen The one that this run is.
 * @property {import("../../player/base/recording.js").Template[]} templates
 * @property {import("../../player/base/recording.js").Value[]} values
 */

// Browsers would wrap between a number and the full stop after it.
const PUNCTUATED = /<math>(?:(?!<\/math>).)*<\/math>[.,:;]/g;
const UNBROKEN = '<span class="nm-unbroken">$&</span>';

/**
 * @param {import("../../player/player.js").Player} player
 * @param {Guide} guide
 * @param {boolean} isLive There is a server to make other runs.
 * @returns {(guide: Guide, theory?: HTMLElement[]) => void} Shows another guide. On a projector the theory follows it.
 */
export function addGuide(player, guide, isLive) {
  const title = create("h2", { class: "nm-guide-title" });
  const idea = create("p", { class: "nm-guide-idea" });
  const claims = create("ul", { class: "nm-claims" });
  const choices = create("div", { class: "nm-trials", role: "group", "aria-label": _("Try") });
  const refusal = create("p", { class: "nm-warning", role: "alert", hidden: "" });
  refusal.textContent = _("This needs a new run, and the app cannot be reached. You can keep stepping.");
  // The verdict alone is announced: the whole list would be a speech after every edit.
  const live = create("div", { class: "nm-unseen", "aria-live": "polite" });
  const element = create(
    "section",
    { class: "nm-guide", tabindex: 0, "aria-label": _("Lesson") },
    title,
    idea,
  );
  if (isLive) element.append(choices, refusal);
  const findings = create("div", {}, create("h3", {}, _("In this run")), claims);
  const theorems = create("div", { class: "nm-guide-theorems" });
  element.append(findings, theorems, live);
  const lines = () => [
    idea,
    choices,
    refusal,
    findings.firstElementChild,
    ...claims.children,
    ...theorems.children,
  ];
  let shown = guide;
  let drawn = "";

  const claimItem = ({ name, tone, line, at }, format) => {
    const text = createFromHtml("span", {}, lineHtml(shown, line, format).replace(PUNCTUATED, UNBROKEN));
    const item = create("li", { "data-claim": name, "data-tone": tone }, text);
    if (at === null) return item;
    const showMe = () => {
      player.transport.go(findStep(player.transport.state.recording, at));
      const evidence = player.root.querySelector(".nm-theory:has(.nm-matrix)") ?? player.parts.explanation;
      evidence.scrollIntoView({ block: "nearest" });
    };
    item.append(" ", createButton(_("Show me"), showMe, { class: "nm-show-me" }));
    return item;
  };

  const choiceButton = (label, place) => {
    const choose = () => {
      refusal.hidden = player.setParams({ trial: String(place) });
    };
    return createButton(label, choose, { class: "nm-trial" });
  };

  // What has not changed is left alone, so that it keeps the focus.
  const draw = () => {
    const { format } = player.transport.state;
    if (title.textContent !== shown.title) {
      title.textContent = shown.title;
      idea.textContent = shown.idea;
      choices.replaceChildren(create("h3", {}, _("Try")), ...shown.choices.map(choiceButton));
      element.scrollTop = 0;
    }
    showPressed(choices.querySelectorAll("button"), shown.chosen);
    const items = shown.claims.map((claim) => claimItem(claim, format));
    const html = items.map((item) => item.outerHTML).join("") + shown.claims.map(({ at }) => at);
    if (html === drawn) return;
    if (drawn && !findings.hidden) live.textContent = items[0]?.firstElementChild.textContent ?? "";
    drawn = html;
    claims.replaceChildren(...items);
  };

  const show = (state, before) => {
    findings.toggleAttribute("hidden", hidesEnding(state));
    if (state.format !== before.format) draw();
  };
  player.addPanel({ element, show }, "before");
  const divide = projectGuide(player, element, lines);
  return (fresh, theory = []) => {
    shown = fresh;
    draw();
    theorems.replaceChildren(...theory);
    divide();
  };
}
