import assert from "node:assert/strict";
import { test } from "node:test";
import { clip, placeLabels } from "../../../assets/player/plot/labels.js";
import { seeded } from "../random.mjs";

const PLOT = { size: { width: 400, height: 300 }, obstacles: [], strokes: [], centre: [200, 150] };
const label = (key, at) => ({ key, at, radius: 6, width: 30, height: 20 });

test("a stroke is cut to a box, or misses it", () => {
  const box = { x: 0, y: 0, width: 4, height: 2 };
  assert.deepEqual(
    clip(
      [
        [-4, -4],
        [4, 4],
      ],
      box,
    ),
    [
      [-1, -1],
      [1, 1],
    ],
  );
  assert.deepEqual(
    clip(
      [
        [0, 0],
        [8, 0],
      ],
      box,
    ),
    [
      [0, 0],
      [2, 0],
    ],
  );
  assert.equal(
    clip(
      [
        [-4, 2],
        [4, 2],
      ],
      box,
    ),
    null,
  );
  assert.equal(
    clip(
      [
        [1, 3],
        [5, -1],
      ],
      box,
    ),
    null,
  );
});

test("a lone label sits just outside its marker, away from the centre", () => {
  const [box] = placeLabels([label("a", [300, 150])], PLOT, new Map());
  assert.deepEqual(box, { x: 300 + 6 + 2 + 15, y: 150, width: 30, height: 20 });
});

test("a label keeps clear of a stroke", () => {
  const stroke = [
    [300, 150],
    [400, 150],
  ];
  const [box] = placeLabels([label("a", [300, 150])], { ...PLOT, strokes: [stroke] }, new Map());
  assert.equal(clip(stroke, box), null);
});

test("a label stays on its side when the centre moves past it", () => {
  const memory = new Map();
  const place = (centre) => placeLabels([label("a", [300, 150])], { ...PLOT, centre }, memory);
  assert.deepEqual(place([290, 150]), place([310, 150]));
});

test("crowded labels never sit on one another or leave the plot, even in a corner", () => {
  const random = seeded(1);
  for (let round = 0; round < 200; round++) {
    const [x, y] = round ? [390 * random(), 290 * random()] : [0, 0];
    const labels = [..."abcdef"].map((key) => label(key, [x + 10 * random(), y + 10 * random()]));
    const boxes = placeLabels(labels, PLOT, new Map());
    for (const [index, a] of boxes.entries()) {
      assert.ok(a.x >= 15 && a.x <= 385 && a.y >= 10 && a.y <= 290);
      assert.ok(boxes.slice(0, index).every((b) => Math.abs(a.x - b.x) >= 30 || Math.abs(a.y - b.y) >= 20));
    }
  }
});
