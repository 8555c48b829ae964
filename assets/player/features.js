/** What every player can do beyond stepping. Each is called as an extension is, in the toolbar's order. */

import { extendWithAsking } from "./base/ask_the_class.js";
import { extendWithLessons } from "./export/lesson.js";
import { extendWithPictures } from "./export/pictures.js";
import { extendWithSharing } from "./export/share.js";
import { extendWithKeyList } from "./panels/key_list.js";
import { extendWithPlotViews } from "./panels/plot_toggles.js";
import { extendWithPresenting } from "./panels/present.js";
import { extendWithRule } from "./rule/rule.js";

/** @type {import("./player.js").Extend[]} */
export const FEATURES = [
  extendWithRule,
  extendWithPlotViews,
  extendWithSharing,
  extendWithLessons,
  extendWithPictures,
  extendWithAsking,
  extendWithPresenting,
  extendWithKeyList,
];
