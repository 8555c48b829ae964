/** The choice of a way in, and of how far the student rounded. Both are remembered. */

import { create } from "../player/dom.js";
import { _ } from "../player/i18n.js";
import { button, select, whenChanged } from "./parts.js";

/** @typedef {{ways: [string, string][], roundings: [string, string][]}} Content */

/** @param {import("./bridge.js").Host} host @returns {import("./bridge.js").View} */
export function createView({ kept }) {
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
      const chosen = Math.max(
        ways.findIndex(([way]) => way === kept.value?.way),
        0,
      );
      for (const [index, item] of buttons.entries()) item.setAttribute("aria-pressed", index === chosen);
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
