import fc from "fast-check";

/** `npm run campaign` raises the number of runs, and takes new seeds. */
export function parameters(runs: number) {
  const scale = Number(process.env.KALIS_CAMPAIGN ?? 1);
  return { numRuns: Math.ceil(runs * scale), seed: Number(process.env.KALIS_SEED ?? 1) };
}

export const seeds = fc.noShrink(fc.noBias(fc.nat()));

export function recipes(minLength: number, maxLength: number) {
  return fc.record({ seed: seeds, constraints: fc.array(seeds, { minLength, maxLength, size: "max" }) });
}
