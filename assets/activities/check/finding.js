// @ts-check
/** One cause of mistakes, revealed by stages: where, a hint, the full working. */

import { lineElement } from "../../player/base/lines.js";
import { addressOf, FRONT } from "../../shared/address.js";
import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button } from "../../shared/widgets.js";
import { placeLink } from "./places.js";

/**
 * @typedef {import("../../player/base/recording.js").Recording} Recording
 * @typedef {import("../../player/base/recording.js").Line} Line
 * @typedef {{id: string, where: string, target: import("./places.js").Target | null}} Finding
 * @typedef {{id: string, hint: string, findings: Finding[]}} Group
 *
 * @typedef {object} Working Of the one finding that is open.
 * @property {string} id
 * @property {string} title
 * @property {string} message
 * @property {string} query Opens the step in the player.
 * @property {Line[]} lines Their values are in the picture.
 *
 * @typedef {object} Stage
 * @property {boolean} isHinted
 * @property {() => void} hint
 * @property {(id: string | null) => void} open
 * @property {HTMLElement} picture
 */

const PLACES_NAMED = 4;

/** @param {Group} group @param {{working: Working | null, picture: Recording | null}} content @param {Stage} stage */
export function findingCard(group, { working, picture: recording }, { isHinted, hint, open, picture }) {
  const isOpen = working !== null && group.findings.some(({ id }) => id === working.id);
  let next = button(_("Give me a hint"), hint);
  if (isHinted) next = button(_("Show the full working"), () => open(group.findings[0].id));
  if (isOpen) next = button(_("Hide the working"), () => open(null));
  const top = create("div", { class: "nm-toolbar" }, places(group.findings), next);
  const element = create("article", { class: "nm-panel nm-finding", "data-id": group.id }, top);
  if (isHinted && !isOpen) element.append(create("p", { class: "nm-hint" }, group.hint));
  if (!isOpen) return element;
  const repeat = (/** @type {Finding} */ { id, where }) =>
    button(where, () => open(id), { class: "nm-repeat", "aria-pressed": String(id === working.id) });
  if (group.findings.length > 1)
    element.append(create("div", { class: "nm-repeats" }, ...group.findings.map(repeat)));
  element.append(create("p", { class: "nm-kind" }, working.title), create("p", {}, working.message));
  if (recording) element.append(picture);
  if (working.query) {
    const href = addressOf(FRONT, `?${working.query}`);
    const label = _("Watch this step in the player");
    element.append(create("a", { class: "nm-action nm-primary", href, target: "_blank" }, label));
  }
  if (recording) element.append(workingElement(working, recording));
  return element;
}

/** @param {Finding[]} findings */
function places(findings) {
  const distinct = findings.filter(({ where }, index) => where !== findings[index - 1]?.where);
  const links = distinct
    .slice(0, PLACES_NAMED)
    .flatMap(({ where, target }) => [" · ", placeLink(where, target)]);
  const count = distinct.length - PLACES_NAMED;
  const more = count > 0 ? [" ", _("and {count} more", { count })] : [];
  return create("p", { class: "nm-where" }, ...links.slice(1), ...more);
}

/** @param {Working} working @param {Recording} recording */
function workingElement({ lines }, recording) {
  const format = { decimals: recording.decimals, fractions: false, comma: recording.comma };
  return create("div", { class: "nm-working" }, ...lines.map((line) => lineElement(recording, line, format)));
}
