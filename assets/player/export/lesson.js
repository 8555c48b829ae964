// @ts-check
/** "Download lesson": this player and its recording as one HTML file, which the host packs. */

import { createFromHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { save } from "../../shared/save.js";
import { openDialog, warning } from "../base/dialog.js";
import { plainText } from "../base/lines.js";
import { STYLES } from "../base/styles.js";

/** @param {import("../player.js").Player} player */
export function extendWithLessons(player) {
  const { packLesson } = player.host;
  if (!packLesson) return;
  const label = _("Download lesson");
  const action = async () => {
    try {
      save(await packLesson(lessonOf(player)), "nelder-mead-lesson.html");
    } catch (error) {
      console.warn(error);
      const message = warning(_("The app cannot be reached. Try again in a moment."));
      openDialog(player.root, { title: label }, message);
    }
  };
  player.addMenuItem({ label, action });
}

/** @param {import("../player.js").Player} player @returns {import("../../shared/contract.js").Lesson} */
function lessonOf({ host, transport, extensions }) {
  const { recording, format, views } = transport.state;
  const carried = extensions.filter(({ offline }) => offline);
  // What was hidden to make room for a panel that stays behind must come back.
  const hide = carried.length === extensions.length ? host.hide : [];
  return {
    title: plainText(createFromHtml("div", {}, recording.heading)).slice(0, 120),
    recording,
    extensions: carried,
    styles: [...STYLES, ...carried.flatMap(({ styles = [] }) => styles)],
    options: { decimals: format.decimals, fractions: format.fractions, views, hide },
  };
}
