/** What every player can do beyond stepping. Each is called as an extension is, in the toolbar's order. */

import { extendWithKeyList } from "./key_list.js";
import { extendWithLessons } from "./lesson.js";
import { extendWithPictures } from "./pictures.js";
import { extendWithPresenting } from "./present.js";
import { extendWithRule } from "./rule.js";
import { extendWithSharing } from "./share.js";
import { extendWithAsking } from "./veil.js";
import { extendWithPlotViews } from "./views.js";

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
