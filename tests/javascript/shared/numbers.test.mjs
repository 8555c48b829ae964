import assert from "node:assert/strict";
import { test } from "node:test";
import {
  compareScalars,
  decimalsToTellApart,
  formatNumber,
  toDouble,
} from "../../../assets/shared/numbers.js";

for (const [value, decimals, text] of [
  [0.145, 2, "0.15"],
  ["-1/8", 2, "-0.13"],
  ["5/2", 0, "3"],
  ["100", 4, "100"],
  [-0, 2, "0"],
  ["-1/1000", 2, "-1e-3"],
  ["1/200", 2, "0.01"],
  [0.44, 0, "4.4e-1"],
  [9.996e-7, 2, "1e-6"],
  ["999999999", 0, "999999999"],
  ["1250000000", 0, "1.3e9"],
  [5e-324, 3, "5e-324"],
]) {
  test(`${value} to ${decimals} decimals is ${text}`, () =>
    assert.equal(formatNumber(value, decimals), text));
}

test("exact values and infinities become doubles", () => {
  assert.deepEqual(["-3/16", "7", "-inf", "nan", 0.1].map(toDouble), [-0.1875, 7, -Infinity, NaN, 0.1]);
});

test("a comparison is exact where doubles would tie", () => {
  assert.ok(compareScalars("1/3", 1 / 3) > 0);
  assert.equal(compareScalars("1/10", 0.1), 0);
  assert.equal(compareScalars("inf", "inf"), 0);
  assert.ok(compareScalars("-inf", "-5") < 0);
});

test("decimals are added only until unequal values differ", () => {
  assert.equal(decimalsToTellApart(["1/3", 0.33336], 2), 4);
  assert.equal(decimalsToTellApart(["1/3", "1/3", "inf"], 2), 2);
});
