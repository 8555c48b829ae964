import assert from "node:assert/strict";
import { test } from "node:test";
import { layOut, unfold } from "../../../assets/player/rule/flowchart_layout.js";
import { seeded } from "../random.mjs";

const boxesOf = (...branches) => branches.map((each) => ({ branches: each }));

/** Each question leads on to the next, and anywhere later or to an ending of its own. */
function randomBoxes(questions, random) {
  const boxes = Array.from({ length: questions }, () => ({ branches: [] }));
  const orEnding = (target) => (target < questions ? target : boxes.push({ branches: [] }) - 1);
  for (let index = 0; index < questions; index++) {
    const targets = [index + 1, index + 2 + Math.floor(random() * (questions - index + 1))];
    boxes[index].branches = (random() < 0.5 ? targets : targets.toReversed()).map(orEnding);
  }
  return boxes;
}

test("the wider branch of a question goes down", () => {
  const cells = layOut(unfold(boxesOf([1, 2], [3, 4], [], [], [])));
  const places = Object.fromEntries(cells.map(({ node, row, column }) => [node.box, [row, column]]));
  assert.deepEqual(places, { 0: [0, 0], 2: [0, 1], 1: [1, 0], 3: [1, 1], 4: [2, 0] });
});

test("a box that is reached twice is drawn where it is reached last, and named by a letter", () => {
  const [early, question] = unfold(boxesOf([2, 1], [3, 2], [], [])).branches;
  assert.deepEqual(early, { box: 2, isJump: true, letter: "A", branches: [] });
  assert.deepEqual(question.branches[1], { ...early, isJump: false });
});

test("any flowchart is laid out with nothing on a box or an arrow", () => {
  const random = seeded(4);
  for (let questions = 1; questions <= 60; questions++) {
    const boxes = randomBoxes(questions, random);
    const cells = layOut(unfold(boxes));
    const drawn = cells.filter(({ node }) => !node.isJump).map(({ node }) => node.box);
    assert.deepEqual(
      drawn.toSorted((a, b) => a - b),
      [...boxes.keys()],
    );
    const taken = cells.map(({ row, column }) => `${row} ${column}`);
    for (const { node, row, column } of cells.filter(({ node }) => node.branches.length)) {
      const [right, down] = cells
        .filter((cell) => node.branches.includes(cell.node))
        .sort((a, b) => a.row - b.row);
      assert.deepEqual([right.row, right.column, down.column], [row, column + 1, column]);
      for (let between = row + 1; between < down.row; between++) taken.push(`${between} ${column}`);
    }
    assert.equal(new Set(taken).size, taken.length);
  }
});
