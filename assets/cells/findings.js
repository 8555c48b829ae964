/** The verdict, and each cause revealed by stages: where, a hint, the full working. */

import { create, createFromHtml } from "../player/dom.js";
import { boxed } from "../player/fit.js";
import { _ } from "../player/i18n.js";
import { lineHtml } from "../player/lines.js";
import { loadPlotly } from "../player/resources.js";
import { button, ICONS, whenChanged } from "./parts.js";

/**
 * @typedef {import("../player/recording.js").Recording} Recording
 * @typedef {{id: string, where: string, hint: string, findings: {id: string, where: string}[]}} Group
 *
 * @typedef {object} Working Of the one finding that is open.
 * @property {string} id
 * @property {string} title
 * @property {string} message
 * @property {string} query Opens the step in the player.
 * @property {import("../player/recording.js").Line[]} lines Their values are in the picture.
 *
 * @typedef {object} Content
 * @property {string} heading Trusted HTML.
 * @property {import("./parts.js").Mark} mark
 * @property {string} headline
 * @property {string[]} notes
 * @property {Group[]} groups
 * @property {Working | null} working
 * @property {Recording | null} picture Of the open finding, or else of the student's triangles.
 */

/** @param {import("./bridge.js").Host} host @returns {import("./bridge.js").View} */
export function createView(host) {
  const heading = create("div", { class: "nm-objective" });
  const headline = create("p", { class: "nm-headline", role: "status" });
  const body = create("div", { class: "nm-report-body" });
  const picture = createPicture(host);
  const hinted = new Set();

  const draw = (/** @type {Content} */ content) => {
    const focused = document.activeElement?.closest(".nm-finding")?.dataset.id;
    heading.innerHTML = content.heading;
    headline.dataset.mark = content.mark;
    headline.replaceChildren(
      create("span", { "aria-hidden": "true" }, ICONS[content.mark]),
      content.headline,
    );
    const hint = (group) => {
      hinted.add(group.id);
      draw(content);
    };
    const cards = content.groups.map((group) =>
      card(group, content, {
        isHinted: hinted.has(group.id),
        hint,
        open: (id) => host.kept.set(id),
        picture,
      }),
    );
    const notes = create("ul", { class: "nm-notes" }, ...content.notes.map((note) => create("li", {}, note)));
    body.replaceChildren(...cards, ...(content.picture && !content.working ? [picture.element] : []), notes);
    if (content.picture) picture.show(content.picture);
    const again = cards.find(({ dataset }) => dataset.id === focused);
    again?.querySelector(".nm-action")?.focus({ preventScroll: true });
  };
  const element = create("section", { "aria-label": _("Findings") }, heading, headline, body);
  return { element, update: whenChanged(draw) };
}

/**
 * @param {Group} group @param {Content} content
 * @param {{isHinted: boolean, hint: (group: Group) => void, open: (id: string | null) => void, picture: any}} stage
 */
function card(group, { working, picture: recording }, { isHinted, hint, open, picture }) {
  const isOpen = group.findings.some(({ id }) => id === working?.id);
  let next = button(_("Give me a hint"), () => hint(group));
  if (isHinted) next = button(_("Show the full working"), () => open(group.findings[0].id));
  if (isOpen) next = button(_("Hide the working"), () => open(null));
  const top = create("div", { class: "nm-toolbar" }, create("p", { class: "nm-where" }, group.where), next);
  const element = create("article", { class: "nm-finding", "data-id": group.id }, top);
  if (isHinted && !isOpen) element.append(create("p", { class: "nm-hint" }, group.hint));
  if (!isOpen) return element;
  const repeat = ({ id, where }) =>
    button(where, () => open(id), { class: "nm-repeat", "aria-pressed": id === working.id });
  if (group.findings.length > 1)
    element.append(create("div", { class: "nm-repeats" }, ...group.findings.map(repeat)));
  element.append(create("p", { class: "nm-kind" }, working.title), create("p", {}, working.message));
  if (recording) element.append(picture.element);
  if (working.query) {
    const href = new URL(`./?${working.query}`, location.href).href;
    const label = _("Watch this step in the player");
    element.append(create("a", { class: "nm-action nm-primary", href, target: "_blank" }, label));
  }
  if (recording) element.append(workingElement(working, recording));
  return element;
}

/** @param {Working} working @param {Recording} recording */
function workingElement({ lines }, recording) {
  const format = { decimals: recording.decimals, fractions: false, comma: recording.comma };
  const lineElement = (line) => {
    const { kind } = recording.templates[line[0]];
    const element = createFromHtml("div", { class: `nm-line nm-${kind}` }, lineHtml(recording, line, format));
    for (const math of element.querySelectorAll("math")) boxed(math);
    return element;
  };
  return create("div", { class: "nm-working" }, ...lines.map(lineElement));
}

/** The player's own plot, loaded only once there is something to draw. @param {import("./bridge.js").Host} host */
function createPicture({ urls, signal }) {
  const element = create("div", { class: "nm-picture" });
  let plot;
  let wanted;
  let shown = {};
  const show = async (/** @type {Recording} */ recording) => {
    wanted = recording;
    const [plotly, { Plot }] = await Promise.all([loadPlotly(urls.plotly), import("../player/plot.js")]);
    if (signal.aborted || !element.isConnected) return;
    if (!plot) {
      plot = new Plot(plotly, signal);
      element.append(plot.element);
    }
    const state = { recording: wanted, step: 0 };
    plot.show(state, shown);
    shown = state;
  };
  return { element, show };
}
