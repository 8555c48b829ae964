/** The way through the rule so far, read from the cues of the current iteration's steps. */

import { maskedHtml } from "../base/ask_the_class.js";
import { inOneForm, lineHtml, valueMath } from "../base/lines.js";

/**
 * @typedef {object} Path Places are named "order", "centroid", "stop", "3" for a box, "3.e" for its point.
 * @property {string | null} active
 * @property {Map<string, string>} visited The numbers of each place, as HTML; some have none.
 * @property {Map<number, boolean>} answers By box.
 */

const MOST_DECIMALS = 4;

/** @param {import("./rule.js").Cue} cue */
function placeOf({ box, part }) {
  return [box, part].filter((each) => each !== undefined).join(".");
}

/** A box has no room for stacked fractions or many decimals. @param {import("../base/lines.js").Format} format */
export function compact(format) {
  return { ...format, isOneLine: true, decimals: Math.min(format.decimals, MOST_DECIMALS) };
}

/** f, or F = −f in a maximisation. @param {import("../base/recording.js").Recording} recording */
export function axisMath({ rule }) {
  return `<mi>${rule.negated ? "F" : "f"}</mi>`;
}

/** The steps of this iteration up to the one shown or asked about. @param {import("../base/transport.js").State} state */
export function stepsSoFar({ recording, step, asking }) {
  if (!recording.steps.length) return [];
  const last = step + Number(asking);
  return recording.steps.slice(recording.rows[recording.steps[last].row].first, last + 1);
}

/** @param {import("../base/transport.js").State} state @returns {Path} */
export function pathOf(state) {
  const path = { active: null, visited: new Map(), answers: new Map() };
  const steps = stepsSoFar(state);
  for (const step of steps) {
    path.active = step.cue ? placeOf(step.cue) : null;
    if (!step.cue) continue;
    const isOpen = state.asking && step === steps.at(-1);
    path.visited.set(path.active, numbersOf(state, step, isOpen) || (path.visited.get(path.active) ?? ""));
    if ("holds" in step.cue && !isOpen) path.answers.set(step.cue.box, step.cue.holds);
  }
  return path;
}

/** @param {import("../base/transport.js").State} state @param {import("../base/recording.js").Step} step @param {boolean} isOpen */
function numbersOf({ recording, format: wanted }, { cue, lines }, isOpen) {
  const format = compact(wanted);
  const math = (index) => valueMath(recording.values[index], format);
  if (cue.part === "order") {
    const values = cue.levels.map(([, , index]) => recording.values[index]);
    const own = inOneForm(values, format);
    return `<math>${values.map((value) => valueMath(value, own)).join("<mo>≤</mo>")}</math>`;
  }
  if (cue.levels) return `<math>${axisMath(recording)}<mo>=</mo>${math(cue.levels[0][2])}</math>`;
  if (cue.point) return `<math>${cue.point.map(math).join("<mo>=</mo>")}</math>`;
  const comparison = lines.find(([template]) => recording.templates[template].kind === "comparison");
  if (!comparison || !("holds" in cue || cue.part === "stop")) return "";
  return (isOpen ? maskedHtml : lineHtml)(recording, comparison, format);
}
