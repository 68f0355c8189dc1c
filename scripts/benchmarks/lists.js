/** A function that draws from `min` to `max`, the same on every machine. */
export function randomIntegers(seed) {
  let state = seed;
  return (min, max) => min + ((state = (state * 48271) % 2147483647) % (max - min + 1));
}

export function listOf(length, item) {
  return Array.from({ length }, (_, index) => item(index));
}
