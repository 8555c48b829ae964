/** The values of the vertices and the trial points on one line, and the stretch of it that means yes. */

import { clamp, create, createFromHtml } from "../../shared/dom.js";
import { isProjected } from "../../shared/fit.js";
import { _ } from "../../shared/i18n.js";
import { compareScalars, decimalsToTellApart, toDouble } from "../../shared/numbers.js";
import { MARKS, readTheme } from "../../shared/theme.js";
import { ASK } from "../base/ask_the_class.js";
import { inOneForm, valueMath } from "../base/lines.js";
import { axisMath, compact, stepsSoFar } from "./path.js";

/**
 * @typedef {{name: string, symbol: string, value: import("../base/recording.js").Scalar, role: string}} Level
 * @typedef {{levels: Level[], share: number}} Stop Equal values, at a share of the line's length.
 */

// Neighbours keep at least this share of the line between them, so their labels never meet.
const LEAST_GAP = 0.21;

/** @param {Level[]} levels @returns {Stop[]} From low to high: in order, and to scale as far as room allows. */
export function spread(levels) {
  const stops = [];
  for (const level of levels.toSorted((a, b) => compareScalars(a.value, b.value))) {
    const last = stops.at(-1)?.levels;
    if (last && compareScalars(last[0].value, level.value) === 0) last.push(level);
    else stops.push({ levels: [level], share: 0.5 });
  }
  if (stops.length < 2) return stops;
  const values = stops.map((stop) => toDouble(stop.levels[0].value));
  const range = values.at(-1) - values[0];
  const isScaled = Number.isFinite(range) && range > 0;
  const even = isScaled ? Math.min(LEAST_GAP * (stops.length - 1), 1) : 1;
  for (const [index, stop] of stops.entries()) {
    const scaled = isScaled ? (values[index] - values[0]) / range : 0;
    stop.share = (even * index) / (stops.length - 1) + (1 - even) * scaled;
  }
  return stops;
}

export class NumberLine {
  #axis = create("span", { class: "nm-axis-name" });
  #zone = create("div", { class: "nm-zone" }, create("span", {}, _("yes")));
  #stops = create("div");
  #note = create("span", { class: "nm-line-note" });
  element = create(
    "div",
    { class: "nm-panel nm-number-line", role: "group", "aria-label": _("Number line of the values") },
    create("div", { class: "nm-track" }, this.#zone, this.#stops),
    this.#axis,
    this.#note,
  );
  #drawn = "";

  /** @param {import("../base/transport.js").State} state */
  show(state) {
    const { recording } = state;
    const format = compact(state.format);
    const cues = stepsSoFar(state).flatMap(({ cue }) => cue ?? []);
    const levels = levelsOf(recording, cues);
    const withheld = state.views.includes(ASK) ? stillToBeJudged(state, levels) : [];
    const stops = spread(levels.filter((level) => !withheld.includes(level)));
    const decimals = decimalsToTellApart(
      levels.map(({ value }) => value),
      format.decimals,
    );
    const own = inOneForm(
      levels.map(({ value }) => value),
      { ...format, decimals },
    );
    const number = (value) => `<math>${valueMath(value, own)}</math>`;
    const { colours } = readTheme(this.element);
    const html = stops.map((stop) => stopHtml(stop, number, colours)).join("");
    const waiting = withheld
      .map(
        ({ symbol, value }) =>
          `<math>${axisMath(recording)}<mo stretchy="false">(</mo>${symbol}<mo stretchy="false">)</mo><mo>=</mo></math> ${number(value)}`,
      )
      .join("&emsp;");
    const drawn = html + waiting + this.element.clientWidth + isProjected(this.element);
    if (drawn !== this.#drawn) {
      this.#drawn = drawn;
      this.#axis.innerHTML = `<math>${axisMath(recording)}</math>`;
      this.#stops.innerHTML = html;
      this.#note.replaceChildren(noteFor(levels, waiting));
      this.#stops.style.fontSize = "";
      if (isProjected(this.element)) this.#stagger();
      else this.#shrinkLabels(stops);
    }
    this.#showZone(cues.at(-1)?.zone, stops);
  }

  /** @param {import("./rule.js").Cue["zone"]} zone @param {Stop[]} stops */
  #showZone(zone, stops) {
    const shareOf = (name) => stops.find(({ levels }) => levels.some((level) => level.name === name))?.share;
    const from = Math.max(-1, ...(zone?.[1] ?? []).map(shareOf));
    const to = Math.min(2, ...(zone?.[2] ?? []).map(shareOf));
    this.#zone.hidden = !(zone && from < to);
    // An open end runs on to the end of the line.
    this.#zone.style.left = from < 0 ? "calc(-1 * var(--nm-overhang))" : `${100 * from}%`;
    this.#zone.style.right = to > 1 ? "calc(-1 * var(--nm-overhang))" : `${100 * (1 - to)}%`;
    this.#zone.classList.toggle("nm-open-left", from < 0);
  }

  /** Labels keep their size: each moves in from the panel's edge, and a value that meets another goes a row down. */
  #stagger() {
    const panel = this.element.getBoundingClientRect();
    const edge = this.#axis.getBoundingClientRect().left;
    const [symbols, values] = [":first-child", ":last-child"].map((which) =>
      [...this.#stops.querySelectorAll(`.nm-stop > ${which}`)].map((label) => [
        label,
        label.getBoundingClientRect(),
      ]),
    );
    const gap = panel.height / 30;
    let start = panel.left + gap;
    for (const [index, [label, { left, width }]] of symbols.entries()) {
      const needed = symbols.slice(index).reduce((sum, [, box]) => sum + box.width + gap, 0);
      const place = Math.max(Math.min(left, edge - needed), start);
      label.style.translate = `${place - left}px`;
      start = place + width + gap;
    }
    const rowEnds = [];
    for (const [label, { left, width }] of values) {
      const place = clamp(left, panel.left + gap, panel.right - gap - width);
      const free = rowEnds.findIndex((end) => end + 2 * gap <= place);
      const row = free < 0 ? rowEnds.length : free;
      rowEnds[row] = place + width;
      label.style.translate = `${place - left}px calc(${row} * var(--nm-label-row))`;
      label.parentElement.style.setProperty("--nm-rows-down", row);
    }
  }

  /** @param {Stop[]} stops */
  #shrinkLabels(stops) {
    const widths = [...this.#stops.children].map((stop) => stop.offsetWidth + 6);
    const length = this.#stops.offsetWidth;
    const margin = (this.element.clientWidth - length) / 2;
    // The last label must stop short of the axis's name.
    const ends = [-margin, this.#axis.offsetLeft - margin];
    const shares = stops.flatMap(({ share }, index) => [
      ...ends.map((end) => (2 * Math.abs(end - share * length)) / widths[index]),
      index ? (2 * length * (share - stops[index - 1].share)) / (widths[index] + widths[index - 1]) : 1,
    ]);
    this.#stops.style.fontSize = `${clamp(Math.min(...shares), 0.5, 1)}em`;
  }
}

/** @param {import("../base/recording.js").Recording} recording @param {import("./rule.js").Cue[]} cues @returns {Level[]} */
function levelsOf({ values }, cues) {
  const kept = cues.find((cue) => cue.kept)?.kept;
  const isOver = cues.some((cue) => "box" in cue && !cue.part && !cue.names);
  const roleOf = (name) => (name in MARKS ? name : name === kept ? "kept" : isOver ? "rejected" : "trial");
  return cues
    .flatMap(({ levels = [] }) => levels)
    .map(([name, symbol, value]) => ({
      name,
      symbol: values[symbol].math,
      value: values[value],
      role: roleOf(name),
    }));
}

/**
 * The trial points whose place on the line would answer a question that is yet to be settled.
 * @param {import("../base/transport.js").State} state @param {Level[]} levels
 */
function stillToBeJudged({ recording, step, asking }, levels) {
  const { first, last } = recording.rows[recording.steps[step + Number(asking)].row];
  const questions = (from, to) =>
    recording.steps
      .slice(from, to + 1)
      .map(({ cue }) => cue?.names)
      .filter(Boolean);
  const judged = questions(first, step).flat();
  // Only the next question is certain: those after it depend on its answer.
  const [next = []] = questions(step + 1, last);
  const known = levels.map(({ name }) => name).filter((name) => next.includes(name));
  const newest = known.length > 1 ? known.at(-1) : null;
  return levels.filter(({ name, role }) => role === "trial" && (name === newest || !judged.includes(name)));
}

/** @param {Stop} stop @param {(value: any) => string} number @param {Record<string, string>} colours */
function stopHtml({ levels, share }, number, colours) {
  const symbols = levels.map(({ symbol }) => symbol).join('<mo separator="true">,</mo>');
  const marks = levels.map(
    ({ role }) =>
      `<svg viewBox="-7 -7 14 14" aria-hidden="true" data-role="${role}"><path d="${MARKS[role]}" fill="${colours[role]}"/></svg>`,
  );
  const parts = `<math>${symbols}</math><span class="nm-stop-marks">${marks.join("")}</span>${number(levels[0].value)}`;
  return `<div class="nm-stop" style="left:${100 * share}%">${parts}</div>`;
}

/** @param {Level[]} levels @param {string} waiting HTML for the withheld levels. */
function noteFor(levels, waiting) {
  if (waiting) return create("b", {}, _("Where does it fall?"), " ", createFromHtml("span", {}, waiting));
  return levels.length ? _("Lower is better. Not to scale.") : _("Each iteration's values appear here.");
}
