import assert from "node:assert/strict";
import { test } from "node:test";
import { cornerOf, ground, placeOf } from "../../../assets/activities/many_starts/map_marks.js";

// The left column ends at one minimum, and the bottom right at another. The top right was not tried.
const MAP = {
  side: 2,
  spans: [
    [-1, 3],
    [0, 8],
  ],
  cells: [[0], [1], [0], null],
  fates: [{ number: 1 }, { number: 2 }],
};

test("cells count from the bottom left, and the picture from the top left", () => {
  assert.deepEqual(
    [0, 1, 2].map((cell) => cornerOf(MAP, cell)),
    [
      [0, 1],
      [1, 1],
      [0, 0],
    ],
  );
  assert.deepEqual(placeOf(MAP, [0, 2]), [0.5, 1.5]);
});

test("a far point is drawn in along its own direction", () => {
  const [x, y] = placeOf(MAP, [3 * 4e100, 4 * 8e100]);
  assert.deepEqual([x, y].map(Math.round), [1200, 2 - 1600]);
});

test("a border lies only between tried neighbours that end differently", () => {
  assert.match(ground(MAP), /class="nm-borders" d="M1 1v1"/);
});
