import { appendFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import type { Model } from "../../src/model/model.js";
import { randomModel, type Shape } from "./random-model.js";
import type { Case } from "./wide-models.js";
import { writeModel } from "./write-flatzinc.js";

/** `npm run campaign` multiplies the number of runs, and takes a new seed. */
function parameters(runs: number) {
  const scale = Number(process.env.KALIS_CAMPAIGN ?? 1);
  return { numRuns: Math.ceil(runs * scale), seed: Number(process.env.KALIS_SEED ?? 1) };
}

export const seeds = fc.noShrink(fc.noBias(fc.nat()));

/** Fails if the property did, after saving the smallest input that it failed on. */
export async function assertSaving<Input>(
  property: fc.IAsyncProperty<Input> | fc.IProperty<Input>,
  runs: number,
  textOf: (input: Input) => string,
  kind: "random models" | "mutated files",
) {
  const details = await fc.check(property, parameters(runs));
  if (process.env.KALIS_TALLY) appendFileSync(process.env.KALIS_TALLY, `${kind}:${details.numRuns}\n`);
  if (!details.failed) return;
  const path = join(mkdtempSync(join(tmpdir(), "kalis-failure-")), "shrunk.fzn");
  if (details.counterexample) writeFileSync(path, textOf(details.counterexample));
  throw new Error(`${fc.defaultReportMessage(details)}\nThe input is in ${path}`, { cause: details.errorInstance });
}

/** Checks random models of so many constraints. A failure is shrunk by dropping constraints, and saved as FlatZinc. */
export function forRandomModels(
  runs: number,
  { constraints: [minLength, maxLength], ...shape }: Shape & { constraints: [min: number, max: number] },
  check: (model: Model, seed: number) => void | Promise<void>,
) {
  const recipes = fc.record({ seed: seeds, constraints: fc.array(seeds, { minLength, maxLength, size: "max" }) });
  const property = fc.asyncProperty(recipes, seeds, async (recipe, seed) => check(randomModel(recipe, shape), seed));
  return assertSaving(property, runs, ([recipe]) => writeModel(randomModel(recipe, shape)), "random models");
}

/** Checks models that are each drawn from one seed, with their expected outcomes. */
export function forRandomCases(runs: number, draw: (seed: number) => Case, check: (drawn: Case, seed: number) => void) {
  const property = fc.property(seeds, (seed) => check(draw(seed), seed));
  return assertSaving(property, runs, ([seed]) => writeModel(draw(seed).model), "random models");
}
