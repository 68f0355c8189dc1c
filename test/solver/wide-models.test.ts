// Models whose variables are unbounded, or so wide that bounds must not creep.
import { expect, test } from "vitest";
import type { Model } from "../../src/model/model.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { Solver } from "../../src/solver/solver.js";
import { forRandomCases } from "../support/campaign.js";
import { outcomeOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";
import { fencedModel, slidingModel, wideProductModel } from "../support/wide-models.js";

/** Thousands of times the usual work, and far less than creeping would take. */
const MAX_WORK = 3e9;

function solveInTime(model: Model, options: SolverOptions) {
  // Learning nothing but decisions, as the lowest threshold does, is sound but cannot get through a wide range.
  const thresholds = { ...DEFAULT_THRESHOLDS, ...options.thresholds, analysisWork: DEFAULT_THRESHOLDS.analysisWork };
  const solver = new Solver(model, { ...options, thresholds });
  const solutions: number[][] = [];
  for (const solution of solver.solutions()) {
    if (solution) solutions.push([...solution]);
    if ((solver.instance?.engine.store.work ?? 0) > MAX_WORK) throw new Error("the search does not end");
  }
  return solutions;
}

test.each([
  ["variables that only their sums confine", fencedModel, 300],
  ["unknowns that have no bounds even in a solution", slidingModel, 60],
  ["products, quotients and remainders of wide values", wideProductModel, 60],
])("%s give the outcome of brute force", (_, draw, runs) =>
  forRandomCases(runs, draw, ({ model, expected }, seed) => {
    const solutions = solveInTime(model, randomOptions(seed));
    expect(outcomeOf(model, solutions)).toEqual(expected);
    if (seed % 4 !== 0) return;
    const knownSolution = solutions.at(-1)?.map((value, id) => [id, value] as const);
    const audited = solveInTime(model, { ...randomOptions(seed + 1), audit: true, knownSolution });
    expect(outcomeOf(model, audited)).toEqual(expected);
  }),
);
