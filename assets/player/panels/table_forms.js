// @ts-check
/** The forms that the table can take, and how much of each may be seen at a step. */

import { _ } from "../../shared/i18n.js";
import { hidesFuture } from "../base/ask_the_class.js";

/**
 * @typedef {import("../base/recording.js").Line} Line
 * @typedef {import("../base/transport.js").State} State
 *
 * @typedef {object} FormRow
 * @property {Line} title
 * @property {(Line | null)[]} cells One for each column. The first heads the row; if null, the title does.
 * @property {number} first The step that begins it. Rows may share one.
 * @property {number} last The step that settles it.
 *
 * @typedef {object} Form
 * @property {string} name In `state.views` while it is chosen; empty for the table of iterations.
 * @property {string} title Plain text.
 * @property {Line[]} columns
 * @property {FormRow[]} rows
 * @property {number} [settledColumns] So many columns at the end are not known before a row's last step.
 *   Without it, none of the row is.
 */

/** The table of iterations, and then the course's own forms. @param {State} state @returns {Form[]} */
export function formsOf({ recording: { columns, rows, tables = [] } }) {
  return [{ name: "", title: _("Iterations"), columns, rows }, ...tables];
}

/** @param {State} state */
export function chosenForm(state) {
  const forms = formsOf(state);
  return forms.find(({ name }) => state.views.includes(name)) ?? forms[0];
}

/** The step that shows a row, to which a click on it leads. @param {Form} form @param {FormRow} row */
export function stepOf({ settledColumns }, { first, last }) {
  return settledColumns === undefined ? last : first;
}

/** The first and last of the rows that were begun most lately. @param {Form} form @param {number} step */
export function currentRows({ rows }, step) {
  const to = rows.findLastIndex(({ first }) => first <= step);
  return { from: rows.findIndex(({ first }) => first === rows[to]?.first), to };
}

/**
 * A row gives its iteration away, so where that matters it waits for its step.
 * @param {Form} form @param {State} state @returns {{shown: number, settled: number}} Counts of rows.
 */
export function rowsKnown(form, state) {
  const { rows } = form;
  if (!hidesFuture(state)) return { shown: rows.length, settled: rows.length };
  return {
    shown: rows.findLastIndex((row) => stepOf(form, row) <= state.step) + 1,
    settled: rows.findLastIndex(({ last }) => last <= state.step) + 1,
  };
}
