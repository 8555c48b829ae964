/** Repeatable numbers in (0, 1): Park and Miller's generator. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
