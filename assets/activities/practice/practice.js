/** Practice: a card beside the plot, which puts Python's questions and passes on the answers. */

import { commandKey } from "../../player/base/keys.js";
import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button } from "../../shared/widgets.js";
import { questionView } from "./question.js";
import { summaryView } from "./summary.js";
import { Typesetter } from "./typesetter.js";

/**
 * @typedef {object} Card What Python sends.
 * @property {number} turn Counts the questions that are closed.
 * @property {"click" | "type"} level At "click" the values are given.
 * @property {boolean} canClick Whether a click on the plot can place a point.
 * @property {import("../../player/base/recording.js").Line[]} praise The last answer, if it was right.
 * @property {import("./question.js").Question | null} question Null at a pause, and at the end.
 * @property {import("./summary.js").Summary} summary
 *
 * @typedef {(action: string, text?: string) => Promise<boolean>} Send False if it was refused.
 *
 * @typedef {object} View
 * @property {HTMLElement[]} children
 * @property {HTMLElement} [focus] Where the keyboard should be, if not on the plot.
 * @property {object} [pick] What to ask of the plot.
 */

/** @type {import("../../player/player.js").Extend} */
export function extend(player, { data, ask }) {
  const tutor = new Tutor(player, ask);
  tutor.update(data);
  return tutor;
}

class Tutor {
  #where = create("div", { class: "nm-row-title" });
  #body = create("div", { class: "nm-card-body" });
  #refusal = create("div", { class: "nm-line nm-warning", role: "alert", hidden: "" });
  #live = create("div", { class: "nm-unseen", "aria-live": "polite", "aria-atomic": "true" });
  #levels = { click: this.#levelButton("click", _("Click")), type: this.#levelButton("type", _("Type")) };
  #summaryButton = button(_("Summary"), () => this.#toggleSummary(), { class: "nm-action nm-quiet" });
  #resume = button(_("Back to the question"), () => this.#player.transport.last(), {
    class: "nm-action nm-primary",
  });
  #card;
  #player;
  #ask;
  /** @type {Card} */
  #data;
  #drawn = "";
  #isSummaryOpen = false;
  #isBusy = false;
  #hasActed = false;
  /** Set on arrival and by the reader's own actions: an edit of the problem must not lose its field to the card. */
  #wantsFocus = document.activeElement.matches("body, a");
  /** @type {View} */
  #view = { children: [] };
  #stopPicking = () => {};

  /** @param {import("../../player/player.js").Player} player @param {(value: any) => Promise<any>} ask */
  constructor(player, ask) {
    this.#player = player;
    this.#ask = ask;
    const levels = Object.values(this.#levels);
    const switcher = create(
      "div",
      { class: "nm-levels", role: "group", "aria-label": _("Level") },
      ...levels,
    );
    const top = create("div", { class: "nm-card-top" }, this.#where, switcher, this.#summaryButton);
    const attributes = {
      class: "nm-panel nm-card nm-view",
      "data-nm": "practice",
      "aria-label": _("Practice"),
    };
    this.#card = create("section", attributes, top, this.#body, this.#live);
    const back = create("div", { class: "nm-resume nm-view" }, this.#resume);
    player.root.classList.add("nm-practising");
    player.addPanel({ element: this.#card, show: (state, before) => this.#follow(state, before) }, "side");
    // These keep every key from the player, but need only the arrows.
    player.root.addEventListener("keydown", (event) => {
      const command = player.commands.get(commandKey(event));
      const isChord = event.ctrlKey || event.metaKey || event.altKey;
      if (!command || isChord || !event.target.closest(".nm-options, .nm-cursor")) return;
      event.stopPropagation();
      if (!command.element?.closest("[hidden]")) command.action();
    });
    player.addPanel({ element: back, show: () => {} }, "side");
  }

  /** @param {Card} data */
  update(data) {
    const { transport } = this.#player;
    const { recording } = transport.state;
    const description = JSON.stringify([recording.id, recording.comma, data]);
    if (description === this.#drawn) return;
    this.#drawn = description;
    this.#data = data;
    this.#isSummaryOpen = false;
    transport.last();
    this.#draw();
  }

  get #isAtQuestion() {
    const { transport } = this.#player;
    return transport.state.step === transport.lastStep;
  }

  /** Earlier steps are the player's own, to look back at. @type {import("../../player/base/transport.js").Listener} */
  #follow({ format, step }, before) {
    const isHere = this.#isAtQuestion;
    const hadFocus = document.activeElement === this.#resume;
    this.#card.hidden = !isHere;
    this.#resume.parentElement.hidden = isHere;
    this.#player.parts.explanation.hidden = isHere;
    if (!before.recording || before.recording !== this.#player.transport.state.recording) return;
    // A new theme brings an equal format, and must not cost a half-typed answer.
    if (JSON.stringify(format) !== JSON.stringify(before.format)) this.#draw();
    else if (step !== before.step) this.#offerPlot();
    if (hadFocus && isHere) this.#focus();
  }

  #draw() {
    const { question, summary, praise, level, canClick, turn } = this.#data;
    const { recording, format } = this.#player.transport.state;
    const decimals = Math.max(format.decimals, question?.decimals ?? 0);
    const setter = new Typesetter(recording, { ...format, decimals });
    const isAsking = question && !this.#isSummaryOpen;
    const close = question && (() => this.#toggleSummary());
    const parts = { setter, send: this.#send, refusal: this.#refusal };
    this.#view = isAsking ? questionView(question, parts) : summaryView(summary, { ...parts, close });
    this.#where.replaceChildren(setter.line(recording.rows.at(-1).title));
    for (const [name, each] of Object.entries(this.#levels))
      each.setAttribute("aria-pressed", name === level);
    this.#levels.click.textContent = canClick ? _("Click") : _("Values given");
    this.#levels.type.textContent = canClick ? _("Type") : _("Type all");
    this.#summaryButton.hidden = !isAsking || summary.scores.length === 0;
    this.#refusal.hidden = true;
    const praised = praise.length > 0 && !this.#isSummaryOpen ? [setter.praise(praise)] : [];
    const isOpening = isAsking && level === "click" && summary.scores.length === 0 && !question.stage;
    const given = canClick
      ? _("At this level the values are given. Choose “Type” to work them out yourself.")
      : _(
          "Points are typed here: clicking the plot needs two variables. Choose “Type all” to work out the values too.",
        );
    const notes = isOpening ? [create("p", { class: "nm-note" }, given)] : [];
    this.#body.replaceChildren(...praised, ...this.#view.children, ...notes);
    this.#body.scrollTop = 0;
    Object.assign(this.#card.dataset, { turn, topic: isAsking ? question.topic : "summary" });
    this.#card.dataset.stage = question?.stage ?? 0;
    this.#live.textContent = setter.spoken(this.#body.querySelectorAll("[data-spoken]"));
    this.#offerPlot();
    if (this.#wantsFocus) this.#focus();
    if (this.#wantsFocus && this.#hasActed) this.#bringIntoSight();
    this.#wantsFocus = false;
  }

  #offerPlot() {
    this.#stopPicking();
    const pick = this.#isAtQuestion && this.#view.pick;
    this.#stopPicking = pick ? this.#player.plot.pick({ ...pick, focus: false }) : () => {};
  }

  #focus() {
    (this.#view.focus ?? this.#player.root.querySelector(".nm-cursor"))?.focus({ preventScroll: true });
  }

  /** On a phone, the plot and the whole card do not fit on one screen. */
  #bringIntoSight() {
    const { question } = this.#data;
    const last = this.#body.querySelector(".nm-after") ?? this.#view.focus;
    last.scrollIntoView({ block: "nearest" });
    if (question?.click && !question.stage) this.#player.parts.plot.scrollIntoView({ block: "nearest" });
  }

  #toggleSummary() {
    this.#isSummaryOpen = !this.#isSummaryOpen;
    this.#wantsFocus = true;
    this.#draw();
  }

  /** @param {string} level @param {string} label */
  #levelButton(level, label) {
    return button(label, () => level === this.#data.level || this.#send("level", level), {
      class: "nm-level",
    });
  }

  /** The answer is not counted. @param {string} reason */
  #refuse(reason) {
    this.#refusal.textContent = reason;
    this.#refusal.hidden = false;
    this.#wantsFocus = false;
  }

  /** @type {Send} */
  #send = async (action, text = "") => {
    if (this.#isBusy) return true;
    this.#isBusy = true;
    this.#hasActed = true;
    this.#wantsFocus = true;
    this.#card.setAttribute("aria-busy", "true");
    try {
      const advice = await this.#ask({ action, text, turn: this.#data.turn });
      if (advice) this.#refuse(advice);
      return true;
    } catch (error) {
      this.#refuse(error.message);
      return false;
    } finally {
      this.#isBusy = false;
      this.#card.removeAttribute("aria-busy");
    }
  };
}
