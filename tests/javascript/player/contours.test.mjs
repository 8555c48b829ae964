import assert from "node:assert/strict";
import { test } from "node:test";
import { traceIsolines } from "../../../assets/player/plot/isolines.js";
import { chooseLevels, roundestIn } from "../../../assets/player/plot/levels.js";
import { reading } from "../../../assets/player/plot/probe.js";

const range = (length) => Array.from({ length }, (_item, index) => index);
const SIZE = { width: 900, height: 600 };
// The origin lies between the nodes of any lattice, and a unit is 100 pixels.
const ORIGIN = [433.37, 291.71];
const toPlane = ([left, top]) => [(left - ORIGIN[0]) / 100, (ORIGIN[1] - top) / 100];
const trace = (f, budget = 3e5) => traceIsolines((...pixel) => f(...toPlane(pixel)), SIZE, 12, budget);
const isInSight = ([left, top]) => Math.min(left, top, SIZE.width - left, SIZE.height - top) > 20;

/** Its corners, and the middles of its pieces, where a coarse line strays most. */
function pointsOf(rings) {
  const middles = (ring) => ring.slice(1).map(([x, y], i) => [(x + ring[i][0]) / 2, (y + ring[i][1]) / 2]);
  return rings
    .flatMap((ring) => [...ring, ...middles(ring)])
    .filter(isInSight)
    .map(toPlane);
}

function encloses(rings, [x, y]) {
  const crosses = ([a, b], [c, d]) => b > y !== d > y && x < a + ((y - b) * (c - a)) / (d - b);
  return rings.flatMap((ring) => ring.slice(1).filter((to, i) => crosses(ring[i], to))).length % 2 === 1;
}

test("the contours of x² + 2y² are its ellipses, to a fifth of a pixel", () => {
  const { isolines } = trace((x, y) => x * x + 2 * y * y);
  assert.equal(isolines.length, 11);
  for (const { level, rings } of isolines) {
    const points = pointsOf(rings);
    assert.ok(points.length > 20);
    for (const [x, y] of points)
      assert.ok((100 * Math.abs(x * x + 2 * y * y - level)) / Math.hypot(2 * x, 4 * y) < 0.2, `${level}`);
  }
});

test("the contours of |x₁x₂| + x₂² keep their kinks at (0, ±√level), to a pixel", () => {
  const kinks = trace((x, y) => Math.abs(x * y) + y * y).isolines.flatMap(({ level, rings }) =>
    level < 6 ? [1, -1].map((sign) => [sign * Math.sqrt(level), pointsOf(rings)]) : [],
  );
  assert.ok(kinks.length > 12);
  for (const [height, points] of kinks)
    assert.ok(100 * Math.min(...points.map(([x, y]) => Math.hypot(x, y - height))) < 1, `${height}`);
});

test("the lines enclose the lower ground, with valleys, many minima, poles, cliffs and gaps", () => {
  const functions = [
    (x, y) => 100 * (y - x * x) ** 2 + (1 - x) ** 2,
    (x, y) => Math.sin(3 * x) * Math.cos(2 * y) + x / 9,
    (x, y) => 1 / (x - y),
    (x, y) => Math.floor(x) + Math.floor(y),
    (x, y) => Math.sqrt(x * x + y * y - 1),
  ];
  const pixels = range(600).map((index) => [30 + ((index * 137.5) % 840), 30 + ((index * 61.8) % 540)]);
  for (const f of functions) {
    const { isolines, domain } = trace(f);
    assert.ok(isolines.length > 5, `${f}`);
    for (const { level, rings } of [...isolines, { level: Infinity, rings: domain }]) {
      for (const [left, top] of pixels) {
        const near = [-1.5, 0, 1.5].flatMap((dx) => [-1.5, 0, 1.5].map((dy) => [left + dx, top + dy]));
        const answers = new Set(near.map((pixel) => f(...toPlane(pixel)) < level));
        if (answers.size === 1) assert.ok(answers.has(encloses(rings, [left, top])), `${f} at ${level}`);
      }
    }
  }
});

test("noise gets coarser lines, and not endless work", () => {
  let calls = 0;
  const noise = (x, y) => {
    calls++;
    return Math.sin(1e6 * x * y);
  };
  assert.ok(trace(noise, 5000).isolines.length > 5);
  assert.ok(calls < 4 * 5000, `${calls}`);
});

test("a level is the roundest number on offer", () => {
  const cases = [
    [0.93, 1.2, 1],
    [-0.3, 0.01, 0],
    [0.41, 0.57, 0.5],
    [-6.99998, -6.99991, -6.99995],
    [1.1e-200, 1.3e-200, 1.2e-200],
    [1, 1 + Number.EPSILON, 1 + Number.EPSILON],
  ];
  for (const [low, high, level] of cases) assert.equal(roundestIn(low, high), level);
});

test("levels rise, and are closer near the minimum", () => {
  const levels = chooseLevels([...range(7000).reverse(), NaN, Infinity], 12);
  assert.equal(levels.length, 11);
  assert.ok(levels.every((level, index) => level > (levels[index - 1] ?? 0) && level < 7000));
  assert.ok(3 * (levels[1] - levels[0]) < levels.at(-1) - levels.at(-2));
});

test("a plateau takes no more bands than any other value", () => {
  assert.deepEqual(chooseLevels([...range(200), ...Array(5000).fill(7)], 12), chooseLevels(range(200), 12));
});

test("a constant, rounding noise and an undefined function have no contours", () => {
  for (const values of [[7, 7], [1, 1 + Number.EPSILON], [NaN]])
    assert.deepEqual(chooseLevels(values, 12), []);
});

test("the pointer reads f at the point that it names", () => {
  const read = (f, point, scale, comma = false) =>
    reading(point, scale, { subject: { f, valueName: "f" }, comma });
  const bowl = (x, y) => x * x + 2 * y * y;
  assert.equal(read(bowl, [1.5013, -1.9982], 0.004), "f(1.5, −2) = 10.25");
  assert.equal(read(bowl, [1.2312, 0.5], 0.004, true), "f(1,23; 0,5) ≈ 2,013");
  assert.equal(
    read((x, y) => bowl(x, y) - 7, [0.0012, 0], 4e-5),
    "f(0.0012, 0) = −6.99999856",
  );
  assert.equal(read(Math.sqrt, [-1, 0], 0.004), "f(−1, 0): undefined");
});
