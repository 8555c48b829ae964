import assert from "node:assert/strict";
import { test } from "node:test";
import { quantiles, rank } from "../../../assets/player/plot/contours.js";

const range = (length) => Array.from({ length }, (_item, index) => index);

test("a rank runs evenly from knot to knot", () => {
  assert.deepEqual(
    [0, 0.5, 1, 6, 11].map((value) => rank(value, [0, 1, 11])),
    [0, 0.25, 0.5, 0.75, 1],
  );
});

test("the largest doubles have a rank", () => {
  assert.equal(rank(0, [-Number.MAX_VALUE, Number.MAX_VALUE]), 0.5);
});

test("the knots rise from the lowest value to the highest, and are closer near the minimum", () => {
  const knots = quantiles([...range(7000).reverse(), NaN, Infinity]);
  assert.deepEqual([knots[0], knots.at(-1)], [0, 6999]);
  assert.ok(knots.every((knot, index) => index === 0 || knot > knots[index - 1]));
  assert.ok(10 * (knots[1] - knots[0]) < knots.at(-1) - knots.at(-2));
});

test("a steeper function with the same level sets has the same contours", () => {
  const steep = (value) => Math.exp(value / 10);
  assert.deepEqual(quantiles(range(1000).map(steep)), quantiles(range(1000)).map(steep));
});

test("a plateau takes no more bands than any other value", () => {
  assert.deepEqual(quantiles([...range(200), ...Array(5000).fill(7)]), quantiles(range(200)));
});

test("a constant, rounding noise and an undefined function have no contours", () => {
  for (const values of [[7, 7], [1, 1 + Number.EPSILON], [NaN]]) assert.deepEqual(quantiles(values), []);
  assert.equal(rank(7, []), 0);
});
