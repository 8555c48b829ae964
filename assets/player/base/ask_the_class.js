/** "Ask the class": a step that has an outcome is first put as a question. */

import { _ } from "../../shared/i18n.js";
import { lineHtml } from "./lines.js";

/** @typedef {import("./recording.js").Recording} Recording */

export const ASK = "ask";

// A slot, and the < = > ≤ or ≥ after it, which may open the formula's next piece.
const RELATION =
  /(\{(\d+)(?::p)?\}(?:<\/?(?:mrow|math)[^>]*>)*)<mo[^>]*>(?:[=≤≥]|&[lg]t;|&#x0*(?:3[CDE]|226[45]);)<\/mo>/gi;
const UNKNOWN = '<mo class="nm-unknown" lspace="0.4em" rspace="0.4em">?</mo>';
const BETWEEN = `<math displaystyle="true"><mrow>{0}${UNKNOWN}{1}${UNKNOWN}{2}</mrow></math>`;

/** @param {import("../player.js").Player} player */
export function extendWithAsking(player) {
  const isUnwanted = player.hides(ASK) || player.hides("explanation");
  const isOffered = ({ templates }) => !isUnwanted && templates.some(({ kind }) => kind === "outcome");
  player.addToggle({ name: ASK, label: _("Ask the class"), key: "a", isOffered });
  // A link may say show=ask on a page that has no switch to turn it off.
  if (!isOffered(player.transport.state.recording)) player.transport.setView(ASK, false);
}

/** The place of a step's outcome among its lines, or -1. @param {Recording} recording @param {number} step */
export function outcomeOf({ steps, templates }, step) {
  return steps[step]?.lines.findIndex(([template]) => templates[template].kind === "outcome") ?? -1;
}

/**
 * A comparison with "?" for each relation that follows a number.
 * @param {Recording} recording @param {import("./recording.js").Line} line @param {import("./lines.js").Format} format
 */
export function maskedHtml({ templates, values }, [template, ...indices], format) {
  const mask = (whole, slot, position) =>
    typeof values[indices[position]] === "object" ? whole : slot + UNKNOWN;
  // A failed "between" shows only the bound that is passed, which would give the answer away.
  const isBetween = indices.length > 2 && indices.slice(0, 3).every((at) => typeof values[at] !== "object");
  const html = isBetween ? BETWEEN : templates[template].html.replace(RELATION, mask);
  const masked = { kind: "comparison", html };
  return lineHtml({ templates: [masked], values }, [0, ...indices], format);
}

/** Whether what tells of the whole run must still wait. @param {import("./transport.js").State} state */
export function hidesEnding(state) {
  return hidesFuture(state) && state.step < state.recording.steps.length - 1;
}

/** Whether the steps to come must be kept out of sight. @param {import("./transport.js").State} state */
export function hidesFuture({ views }) {
  return views.includes(ASK);
}
