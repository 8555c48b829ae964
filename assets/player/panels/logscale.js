/** Puts values that may be zero or negative on a logarithmic axis, without hiding any. */

/** @typedef {import("./chart.js").Series} Series */

// Halfway through a run, a value this close to its last has levelled off.
const LEVEL = 1.1;

/**
 * What to subtract from the objective's values. Where they are negative or level off above zero,
 * only their height above the lowest can show progress.
 * @param {Series[]} series
 */
export function baseline(series) {
  const lists = series.filter(({ gap }) => gap).map(({ y }) => y.filter(Number.isFinite));
  const lowest = lists.flat().reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const winner = lists.find((values) => values.includes(lowest));
  if (!winner) return 0;
  return lowest < 0 || winner[(winner.length - 1) >> 1] < LEVEL * lowest ? lowest : 0;
}

/**
 * @param {number[]} values @param {number} room The axis's length, in labels.
 * @returns {{share: (value: number) => number, ticks: number[]}} A share runs from 0 at the bottom to 1
 *   at the top, and is NaN for a value with no place. Zero has a place of its own, below the rest.
 */
export function logScale(values, room) {
  const powers = values.filter((value) => value > 0 && Number.isFinite(value)).map(Math.log10);
  const low = Math.floor(powers.reduce((a, b) => Math.min(a, b), powers[0] ?? 0));
  const high = Math.max(Math.ceil(powers.reduce((a, b) => Math.max(a, b), low)), low + 1);
  const hasZero = values.includes(0);
  const bottom = hasZero ? Math.min(1 / room, 0.4) : 0;
  const share = (value) => {
    if (value === 0) return 0;
    return value > 0 ? bottom + ((1 - bottom) * (Math.log10(value) - low)) / (high - low) : Number.NaN;
  };
  const stride = Math.ceil((high - low) / Math.max((1 - bottom) * room, 1));
  const ticks = hasZero ? [0] : [];
  for (let power = Math.ceil(low / stride) * stride; power <= high; power += stride)
    ticks.push(Number(`1e${power}`));
  return { share, ticks: ticks.filter(Number.isFinite) };
}
