// @ts-check
/** Which values get a contour: round ones, near quantiles, so each band has its share however steep f is. */

// The low quantiles are closer, to ring a minimum.
const CROWDING = 1.7;
// How far a level may stray from its quantile to be round, in bands.
const LEEWAY = 0.35;

/** @param {ArrayLike<number>} values Samples of the view. @param {number} bands @returns {number[]} Rising. */
export function chooseLevels(values, bands) {
  // Each value counts once, or a plateau would take most of the bands.
  const sorted = Float64Array.from(values)
    .filter(Number.isFinite)
    .sort()
    .filter((value, index, all) => value !== all[index - 1]);
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  // Rounding noise has no contours worth drawing.
  if (!(highest - lowest > 16 * Number.EPSILON * Math.abs(lowest))) return [];
  const place = (/** @type {number} */ band) => (band / bands) ** CROWDING * (sorted.length - 1);
  const levels = Array.from({ length: bands - 1 }, (_item, index) =>
    roundestIn(sorted[Math.floor(place(index + 1 - LEEWAY))], sorted[Math.ceil(place(index + 1 + LEEWAY))]),
  );
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** The number with the fewest digits above `low` and up to `high`. @param {number} low @param {number} high */
export function roundestIn(low, high) {
  if (low < 0 && high >= 0) return 0;
  const middle = low / 2 + high / 2;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  for (let power = magnitude; power > magnitude - 16; power--) {
    for (const factor of [10, 5, 2]) {
      const rounded = Number(`${factor * Math.round(middle / (factor * 10 ** (power - 1)))}e${power - 1}`);
      if (rounded > low && rounded <= high) return rounded;
    }
  }
  return high;
}
