/** What every player can do beyond stepping. Each is called as an extension is, in the toolbar's order. */

/** @type {import("./player.js").Extend[]} */
export const FEATURES = [];
