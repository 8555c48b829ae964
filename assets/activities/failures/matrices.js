/** Galántai's matrices for the simplex that the player shows. */

import { valueMath } from "../../player/base/lines.js";
import { create, createFromHtml } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/**
 * @typedef {number[][]} Matrix Rows of indices into `values`.
 * @typedef {{move: Matrix | null, sort: Matrix | null, product: Matrix, simplex: Matrix, since: number}} Factors
 * @typedef {{iterations: Factors[], values: import("../../player/base/recording.js").Value[]}} Matrices
 */

const EQUALS = "<mo>=</mo>";

/** @param {string} letter @param {number} index */
const named = (letter, index) => `<msub><mi>${letter}</mi><mn>${index}</mn></msub>`;

/** How many iterations have changed the triangle on screen. @param {import("../../player/base/recording.js").Step} step */
export function movesMade({ at, done, row }) {
  return at.endsWith(".keep") ? row : done;
}

/**
 * @param {Matrices} matrices @param {number} k @param {import("../../player/base/lines.js").Format} format
 * @returns {HTMLElement[]}
 */
export function matrixElements({ iterations, values }, k, format) {
  const { move, sort, product, simplex, since } = iterations[k];
  const equation = (name, left, matrix) => {
    const cells = (row) => row.map((index) => `<mtd>${valueMath(values[index], format)}</mtd>`).join("");
    const table = `<mtable>${matrix.map((row) => `<mtr>${cells(row)}</mtr>`).join("")}</mtable>`;
    const html = `<math>${left}${EQUALS}<mrow><mo>[</mo>${table}<mo>]</mo></mrow></math>`;
    return createFromHtml("div", { class: "nm-matrix", "data-matrix": name }, html);
  };
  if (!move) {
    const note = k ? _("A restart begins a new product.") : _("Step forward: each move brings its T and P.");
    return [
      equation("S", named("S", k), simplex),
      equation("B", named("B", k), product),
      create("p", { class: "nm-note" }, note),
    ];
  }
  const [b, p, t] = ["B", "P", "T"].map((letter) => named(letter, k));
  return [
    equation("T", t, move),
    equation("P", p, sort),
    equation("B", `${b}${EQUALS}${named("B", k - 1)}${t}${p}`, product),
    equation("S", `${named("S", k)}${EQUALS}${named("S", since)}${b}`, simplex),
  ];
}
