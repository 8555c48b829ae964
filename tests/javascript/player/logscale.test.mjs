import assert from "node:assert/strict";
import { test } from "node:test";
import { baseline, logScale } from "../../../assets/player/panels/logscale.js";

test("a chart subtracts the lowest value only where the log would show nothing", () => {
  const cases = [[9, 1, 1e-3, 1e-8], [9, 1, 0], [9, 5.1, 5.01, 5], [1, -2, null], [null]];
  assert.deepEqual(
    cases.map((y) => baseline([{ y, gap: true }, { y: [-99] }])),
    [0, 0, 5, -2, 0],
  );
});

test("the axis spans whole powers of ten, evenly", () => {
  const { share, ticks } = logScale([0.02, 70], 10);
  assert.deepEqual(ticks, [0.01, 0.1, 1, 10, 100]);
  assert.deepEqual(ticks.map(share), [0, 0.25, 0.5, 0.75, 1]);
});

test("zero has a place below the rest, and a negative value has none", () => {
  const { share, ticks } = logScale([0, 1, 100, -3], 4);
  assert.deepEqual(ticks, [0, 1, 10, 100]);
  assert.deepEqual([0, 1, 100, -3].map(share), [0, 0.25, 1, NaN]);
});

test("a short axis skips powers", () => {
  assert.deepEqual(logScale([1e-12, 1], 3).ticks, [1e-12, 1e-8, 1e-4, 1]);
});
