// @ts-check
/** What to draw of a rule that is too large for a projector: the part around the current box. */

import { unfold } from "./flowchart_layout.js";

/**
 * @typedef {import("./flowchart_layout.js").Node} Node
 * @typedef {import("./rule.js").Box} Box
 *
 * @typedef {object} Excerpt
 * @property {Node | null} tree
 * @property {boolean} [opens] It has the ordering and the centroid.
 * @property {boolean} [closes] It has the stop test.
 * @property {boolean} [isBare] It has no numbers.
 */

// Questions already answered that an excerpt may start from.
const MOST_EARLIER = 2;

/** @param {Box[]} boxes @returns {Excerpt} */
export function wholeRule(boxes) {
  return { tree: unfold(boxes), opens: true, closes: true };
}

/** The largest comes first. @param {Box[]} boxes @param {import("./path.js").Path} path @returns {Excerpt[]} */
export function excerptsAround(boxes, { active, answers }) {
  const current = Number.parseInt(active ?? "", 10);
  const asked = [...answers.keys()];
  /** The boxes from `box` on, where only the questions in `open` show their ways. @param {number} box @param {number[]} open @returns {Node} */
  const from = (box, open, isBrief = false) => ({
    box,
    isJump: false,
    letter: "",
    isBrief: isBrief && !open.includes(box),
    branches: open.includes(box) ? boxes[box].branches.map((way) => from(way, open, isBrief)) : [],
  });
  /** One of the two bars, with what it has room for. @param {Node[]} trees @param {Partial<Excerpt>} bar */
  const withBar = (trees, bar) => [
    ...[...trees, null].map((tree) => ({ tree, ...bar })),
    { tree: null, ...bar, isBare: true },
  ];
  if (active === "stop")
    return withBar(
      asked.slice(-1).map((last) => from(last, [last], true)),
      { closes: true },
    );
  if (Number.isNaN(current)) return withBar([from(0, [0]), from(0, [])], { opens: true });

  // An ending is shown with the question that led to it.
  const question = boxes[current].branches.length ? current : (asked.at(-1) ?? current);
  const way = [...asked.filter((box) => box !== question).slice(-MOST_EARLIER), question];
  const trees = [
    ...way.map((box) => from(box, way)).slice(0, -1),
    from(question, [question, ...boxes[question].branches]),
  ].filter(hasNoRepeat);
  return [
    ...[...trees, from(question, [question])].map((tree) => ({ tree })),
    ...[from(question, [question], true), from(current, [])].flatMap((tree) => [
      { tree },
      { tree, isBare: true },
    ]),
  ];
}

/** A question that two branches reach would be drawn, and lit, twice. @param {Node} tree */
function hasNoRepeat(tree) {
  /** @param {Node} node @returns {number[]} */
  const boxesOf = ({ box, branches }) => [box, ...branches.flatMap(boxesOf)];
  return new Set(boxesOf(tree)).size === boxesOf(tree).length;
}
