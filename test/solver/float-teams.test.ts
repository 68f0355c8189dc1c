import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/flatzinc/errors.js";
import { readFlatZinc } from "../../src/flatzinc/read.js";
import { finish } from "../../src/model/steps.js";
import { Solver } from "../../src/solver/solver.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { FixedCharges } from "../support/floats/fixed-charges.js";
import { MixedProgramme } from "../support/floats/mixed-programme.js";
import { PoleModel } from "../support/floats/pole-model.js";
import { HelpersInTurns } from "../support/team.js";

const KINDS = [MixedProgramme, MixedProgramme, FixedCharges, PoleModel];
const draw = (seed: number) => new KINDS[seed % KINDS.length](seed);

/** The helpers run in turns on this thread, and in short steps, so that they find and prove some of the answers. */
function solve(text: string, threads: number, seed: number, steps: number) {
  const helpers = new HelpersInTurns(seed);
  const { model } = finish(readFlatZinc(new Source("model.fzn", text)));
  const solver = new Solver(model, { threads, launcher: helpers.launcher, workPerStep: 2000 });
  const finders = new Set<string>();
  for (const solution of solver.solutions()) {
    if (steps-- === 0) break;
    if (solution) finders.add(solver.finder);
    helpers.takeTurns();
  }
  return {
    status: solver.isUnbounded ? "unbounded" : solver.status,
    objective: solver.statistics().objective,
    finders,
  };
}

test("threads reach the status and the optimum that one does on floats", async () => {
  let helped = 0;
  const property = fc.property(seeds, (seed) => {
    const drawn = draw(seed);
    // An objective that falls without end may improve until it is stopped.
    const steps = drawn instanceof PoleModel && drawn.optimum === undefined ? 3000 : Infinity;
    const [alone, team] = [1, 2 + (seed % 3)].map((threads) => solve(drawn.text, threads, seed, steps));
    expect(team.status).toBe(alone.status);
    if ([...team.finders].some((finder) => finder.startsWith("thread"))) helped++;
    if (alone.status !== "optimal") return;
    const unit = "objectiveUnit" in drawn ? Math.abs(drawn.objectiveUnit) : 1;
    const optimum = Number(alone.objective);
    expect(Math.abs(Number(team.objective) - optimum)).toBeLessThanOrEqual(1e-6 * (unit + Math.abs(optimum)));
  });
  await assertSaving(property, 80, ([seed]) => draw(seed).text, "random models");
  expect(helped).toBeGreaterThan(10);
});
