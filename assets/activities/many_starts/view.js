// @ts-check
/** The map of many starts, which opens a start's run. */

import { loadPlayerStyles } from "../../player/base/styles.js";
import { StartMap } from "./map.js";

// As in several_runs.css: from here down, the player is under the map.
const STACKED = "(max-width: 1100px)";

/** @type {import("../../shared/contract.js").View<{map: import("./map.js").MapData, path: number[][]}>} */
export default {
  load: (_data, urls) => loadPlayerStyles(urls, ["activities/many_starts/map.css"]),
  render({ el, model }) {
    const startMap = new StartMap((cell) => {
      model.send("cell", cell);
      if (matchMedia(STACKED).matches) model.scrollTo("map-run");
    });
    el.append(startMap.element);
    model.onUpdate(() => startMap.show(model.data.map, model.data.path));
  },
};
