import assert from "node:assert/strict";
import { test } from "node:test";
import { axisName, numberText, roundStep, ticks } from "../../../assets/player/plot/axes.js";
import { tidy, writePoint } from "../../../assets/player/plot/tidy.js";
import { fit, fromPixels, holds, pan, toPixels, zoom } from "../../../assets/player/plot/viewport.js";

const SIZE = { width: 400, height: 200 };
const VIEW = { x: 1, y: 2, scale: 0.25, yScale: 0.25 };

test("pixels count from the top left corner, and map back", () => {
  assert.deepEqual(toPixels(VIEW, SIZE, [11, 7]), [240, 80]);
  assert.deepEqual(fromPixels(VIEW, SIZE, [240, 80]), [11, 7]);
});

test("a zoom holds the point under the pointer, and a pan carries it along", () => {
  const closer = zoom(VIEW, SIZE, [240, 80], 2);
  assert.equal(closer.scale, 0.125);
  assert.deepEqual(toPixels(closer, SIZE, [11, 7]), [240, 80]);
  assert.deepEqual(toPixels(pan(VIEW, [5, -3]), SIZE, [11, 7]), [245, 77]);
});

test("a fitted view holds its points, however close or far apart", () => {
  for (const size of [1e-200, 1, 1e200]) {
    const points = [
      [0, 0],
      [size, -size],
      [-3 * size, size],
    ];
    assert.ok(points.every((point) => holds(fit(points, SIZE), SIZE, point)));
  }
});

test("ticks fall on round numbers, counted from a nearby origin when close up", () => {
  assert.deepEqual([0.7, 1, 1.1, 3, 51].map(roundStep), [1, 1, 2, 5, 100]);
  const marks = [
    { value: 0, offset: -4 },
    { value: 2, offset: 4 },
  ];
  assert.deepEqual(ticks(1, 0.25, 20, 2), { origin: 0, marks });
  assert.equal(ticks(3 + 1e-9, 1e-11, 400, 1e-9).origin, 3);
  assert.equal(axisName("x", 3, false), "x − 3");
  assert.equal(axisName("x", -0.5, true), "x + 0,5");
});

test("small and large numbers get a power of ten", () => {
  assert.equal(numberText(-2.5e-7, true), "−2,5×10<sup>−7</sup>");
  assert.equal(numberText(1e6, false), "10<sup>6</sup>");
  assert.equal(numberText(1e-4, false), "0.0001");
});

test("a point from a hand is written without noise or a negative zero", () => {
  assert.deepEqual([tidy(0.31, 0.1), tidy(-0.01, 0.1)], [0.3, 0]);
  assert.equal(writePoint([0.5, -1], true), "(0,5; -1)");
});
