/**
 * Lays a flowchart out on a grid. One branch of each question goes to the right and the other down,
 * so no two arrows cross. A question that is reached again is named by a letter, not drawn again.
 */

/**
 * @typedef {object} Node
 * @property {number} box
 * @property {boolean} isJump It only points to its box, which is drawn elsewhere.
 * @property {string} letter Empty unless something jumps to the box.
 * @property {Node[]} branches For yes and no. At the edge of an excerpt, a question has none.
 * @property {boolean} [isBrief] Its trial points are left out.
 *
 * @typedef {{node: Node, row: number, column: number}} Cell
 */

/** The boxes as a tree. @param {import("./rule.js").Box[]} boxes @returns {Node} */
export function unfold(boxes) {
  const targets = boxes.flatMap(({ branches }) => branches);
  const shared = [...boxes.keys()].filter((box) => targets.indexOf(box) !== targets.lastIndexOf(box));
  const visits = new Map();
  const visit = (box) => {
    // It is drawn where it is reached last, so that every jump leads onwards.
    visits.set(box, (visits.get(box) ?? 0) + 1);
    const isJump = visits.get(box) < targets.filter((target) => target === box).length;
    const branches = isJump ? [] : boxes[box].branches.map(visit);
    return { box, isJump, letter: letterFor(shared.indexOf(box)), branches };
  };
  return visit(0);
}

/** A to Z, then A2 and so on; nothing for -1. @param {number} index */
function letterFor(index) {
  return index < 0
    ? ""
    : String.fromCharCode(65 + (index % 26)) + (index < 26 ? "" : Math.ceil((index + 1) / 26));
}

/** The node's cell at row 0 and column 0, and then all that follow it. @param {Node} node @returns {Cell[]} */
export function layOut(node) {
  const own = { node, row: 0, column: 0 };
  if (node.branches.length === 0) return [own];
  const [yes, no] = node.branches.map(layOut);
  const width = (cells) => Math.max(...cells.map(({ column }) => column));
  const [across, down] = width(yes) > width(no) ? [no, yes] : [yes, no];
  const right = across.map((cell) => ({ ...cell, column: cell.column + 1 }));
  // The lower part moves up until, in some column, it meets the part on the right.
  const gaps = right.flatMap((above) =>
    down.filter(({ column }) => column === above.column).map(({ row }) => above.row - row + 1),
  );
  const drop = Math.max(1, ...gaps);
  return [own, ...right, ...down.map((cell) => ({ ...cell, row: cell.row + drop }))];
}
