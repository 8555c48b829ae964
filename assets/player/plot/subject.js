/** Which function the plot draws at a step, and whether as contours or as a curve. */

import { pointAt } from "../base/recording.js";
import { compile } from "./evaluate.js";

/**
 * @typedef {object} Subject
 * @property {string} key Equal for steps that draw the same function.
 * @property {boolean} isCurve
 * @property {import("./evaluate.js").Evaluator} f The minimised function. A curve's ignores y.
 * @property {number} operations What one value costs.
 * @property {[string, string]} axes
 * @property {string} valueName
 */

/** @type {WeakMap<object, Pick<Subject, "f" | "operations">>} */
const compiled = new WeakMap();

/** @param {import("../base/recording.js").Recording} recording @param {number} index @returns {Subject} */
export function subjectAt(recording, index) {
  const { kind, axes, along, negate } = { ...recording.plot, ...recording.steps[index].plot };
  const { f: whole, operations } = objective(recording.plot);
  const line = along?.map((value) => pointAt(recording, value));
  return {
    key: `${recording.id} ${kind} ${line}`,
    isCurve: kind === "curve",
    f: line ? section(whole, ...line) : whole,
    operations,
    axes,
    valueName: `<i>${negate ? "F" : "f"}</i>`,
  };
}

/** @param {import("../base/recording.js").Recording["plot"]} plot */
function objective(plot) {
  if (!compiled.has(plot)) {
    const f = compile(plot.tree);
    compiled.set(plot, { f: plot.negate ? (x, y) => -f(x, y) : f, operations: sizeOf(plot.tree) });
  }
  return compiled.get(plot);
}

/** @param {import("./evaluate.js").Tree} tree @returns {number} */
function sizeOf([, , ...operands]) {
  return operands.reduce((sum, operand) => sum + sizeOf(operand), 1);
}

/** @param {import("./evaluate.js").Evaluator} f @param {number[]} point @param {number[]} direction */
function section(f, [x, y], [across, up]) {
  return (alpha) => f(x + alpha * across, y + alpha * up);
}
