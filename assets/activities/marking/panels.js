// @ts-check
/** What concerns the whole class: files with no owner, the commonest mistakes, and the weights. */

import { addressOf, FRONT } from "../../shared/address.js";
import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { select, whenChanged } from "../../shared/widgets.js";
import { numberField } from "./number_field.js";

/** @typedef {import("./view.js").Desk} Desk @typedef {import("./view.js").Panel} Panel */

/** @param {Desk} desk @returns {Panel} */
export function strayFiles(desk) {
  const [summary, list] = [create("summary"), create("ul")];
  const element = create("details", { class: "nm-strays", open: "" }, summary, list);
  /** @type {{why: HTMLElement, menu: HTMLSelectElement}[]} */
  let items = [];
  // Only for other files, so that a menu keeps the focus after a choice.
  const draw = whenChanged(({ files, names }) => {
    items = [];
    list.replaceChildren();
    for (const { path, name } of files) {
      const menu = /** @type {HTMLSelectElement} */ (
        select([["", _("Whose is it?")], ...names], { "aria-label": `${name}: ${_("Whose is it?")}` })
      );
      menu.addEventListener("change", () => desk.choose("files", path, Number(menu.value) || null));
      const why = create("span");
      items.push({ why, menu });
      list.append(create("li", {}, create("p", {}, create("b", {}, name), " · ", why), menu));
    }
  });
  return {
    element,
    update({ strays, students, unmatched }) {
      element.hidden = !strays.length;
      summary.textContent = _("Files that are matched to nobody: {count}", { count: unmatched });
      draw({
        files: strays.map(({ path, name }) => ({ path, name })),
        names: students.map(({ number, name }) => [String(number), name]),
      });
      for (const [index, { why, menu }] of items.entries()) {
        why.textContent = strays[index].why;
        menu.value = String(desk.choices.files[strays[index].path] ?? "");
      }
    },
  };
}

/** It names nobody, so that it can be projected. @returns {Panel} */
export function troubleList() {
  const element = create("div", { class: "nm-troubles" });
  return {
    element,
    update({ troubles, students }) {
      const item = (/** @type {(typeof troubles)[0]} */ trouble) => {
        const href = addressOf(FRONT, `?${trouble.step}`);
        return create(
          "li",
          { style: `--nm-share: ${(100 * trouble.students) / students.length}%` },
          create(
            "p",
            { class: "nm-share-bar nm-trouble-bar" },
            create("b", {}, trouble.title),
            create("span", {}, _("Students: {count}", { count: trouble.students })),
          ),
          create("p", { class: "nm-help" }, `${trouble.where}. ${trouble.example}`),
          create("a", { class: "nm-action", href, target: "_blank" }, _("Watch this step in the player")),
        );
      };
      element.replaceChildren(
        troubles.length
          ? create("ol", {}, ...troubles.map(item))
          : create("p", {}, _("No mistake was found.")),
      );
    },
  };
}

/** @param {Desk} desk @returns {Panel} */
export function weightFields(desk) {
  const element = create("div", { class: "nm-weights" });
  /** @type {Map<string, ReturnType<typeof numberField>>} */
  const fields = new Map();
  const edit = (/** @type {string} */ name, /** @type {number | null} */ value) => {
    if (value === null) return _("Type a number from 0 to 100.");
    /** @type {Record<string, number>} */
    const weights = { ...desk.choices.weights, [name]: value };
    if (!(weights.points || weights.values || weights.decisions))
      return _("Points, values and decisions cannot all have the weight 0.");
    return desk.choose("weights", name, value);
  };
  return {
    element,
    update({ weights, rule }) {
      if (!fields.size) {
        for (const [name, label] of Object.entries(weights))
          fields.set(
            name,
            numberField(label, (value) => edit(name, value)),
          );
        const shares = _("The weights divide each iteration's share. Only their ratios matter.");
        element.append(
          create("p", {}, `${rule} ${shares}`),
          ...[...fields.values()].map((field) => field.element),
        );
      }
      for (const [name, field] of fields) field.show(String(desk.choices.weights[name]));
    },
  };
}
