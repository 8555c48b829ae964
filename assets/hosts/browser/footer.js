// @ts-check
/** What this edition is, what it leaves out, and the licences of what it is made of. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/** @param {import("./lab.js").Lab} lab */
export function createFooter(lab) {
  const summary = create("summary");
  const about = create("p");
  const licences = create("pre", { tabindex: 0, lang: "en" });
  const details = create("details", {}, summary, about, licences);
  const translate = () => {
    summary.textContent = _("About this lab, and licences");
    about.textContent = [
      _("It runs in your browser alone: what you type or upload goes to no server."),
      _("It cannot save an animation (GIF)."),
      lab.settings.isOneFile
        ? _("This one file also leaves out derivatives from the formula, which need SymPy.")
        : "",
    ].join(" ");
  };
  translate();
  // The page declares its language a moment before its words arrive.
  new MutationObserver(() => setTimeout(translate, 300)).observe(document.documentElement, {
    attributeFilter: ["lang"],
  });
  details.addEventListener("toggle", async () => licences.append(await lab.text("licences")), { once: true });
  return create("footer", { class: "nm-footer" }, details);
}
