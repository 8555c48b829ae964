// @ts-check
/** The editor and its flowchart. They are built once, so new data never disturbs the typing. */

import { loadPlayerStyles } from "../../player/base/styles.js";
import { create } from "../../shared/dom.js";
import { themeName } from "../../shared/theme.js";
import { Chart } from "./chart.js";
import { Editor } from "./editor.js";

/** @typedef {import("../../player/base/recording.js").Recording} Recording Of no iterations, for its rule. */

/** @type {import("../../shared/contract.js").View<import("./editor.js").Source & {recording: Recording}>} */
export default {
  load: (_data, urls) => loadPlayerStyles(urls, ["activities/course/editor.css"]),
  render({ el, model }) {
    // A new editor finds the former one's text in the link or among the drafts.
    const editor = new Editor((edit) => model.save("edit", edit));
    const chart = new Chart();
    // The player's class brings its colours and type.
    const desk = create(
      "div",
      { class: "nm-player nm-desk", lang: model.lang },
      editor.element,
      chart.element,
    );
    el.append(desk);
    model.onUpdate(() => {
      desk.dataset.theme = themeName(desk);
      editor.update(model.data);
      chart.show(model.data.recording);
    });
    return () => {
      editor.destroy();
      chart.destroy();
    };
  },
};
