/** The greatest common divisor, or 1 if all the weights are zero. */
export function commonDivisor(weights: readonly number[]): number {
  let divisor = 0;
  for (let term = 0; term < weights.length && divisor !== 1; term++) {
    for (let rest = Math.abs(weights[term]); rest !== 0;) {
      const remainder = divisor % rest;
      divisor = rest;
      rest = remainder;
    }
  }
  return divisor || 1;
}
