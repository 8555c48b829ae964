// @ts-check
/** A link to the tour, in the free corner of a run's first step. On a phone the menu is folded away. */

import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/** @type {import("../../player/player.js").Extend} */
export function extend(player) {
  const attributes = { class: "nm-page-link nm-invitation", href: "start_here" };
  const element = create("a", attributes, _("New to the method? Start here"));
  player.parts.explanation.append(element);
  player.addPanel({ element, show: ({ step }) => element.toggleAttribute("hidden", step > 0) });
}
