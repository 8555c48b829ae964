/** The choice of a way in, and of how far the student rounded. Both are remembered. */

import { create, showPressed } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { button, select, whenChanged } from "../../shared/widgets.js";
import { checkView } from "./view.js";

/** @typedef {{ways: [string, string][], roundings: [string, string][]}} Content */

export default checkView("ways", createPanel);

/** @param {import("./view.js").Context} host @returns {import("./view.js").Panel} */
function createPanel({ kept }) {
  const element = create("div", { class: "nm-ways" });
  const draw = (/** @type {Content} */ { ways, roundings }) => {
    const choose = (changes) => {
      kept.set({ ...kept.value, ...changes });
      show();
    };
    const buttons = ways.map(([way, label]) => button(label, () => choose({ way }), { class: "nm-way" }));
    const rounding = select(roundings);
    rounding.addEventListener("change", () => choose({ rounding: rounding.value }));
    const show = () => {
      const chosen = ways.findIndex(([way]) => way === kept.value?.way);
      showPressed(buttons, Math.max(chosen, 0));
      rounding.value = kept.value?.rounding ?? "";
    };
    kept.onReplace = show;
    element.replaceChildren(
      create("div", { role: "group", "aria-label": _("How to give your work") }, ...buttons),
      create("label", {}, _("Decimals I rounded to"), rounding),
    );
    show();
  };
  return { element, update: whenChanged(draw) };
}
