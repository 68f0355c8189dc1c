import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../src/audit/check.js";
import { holds } from "../../src/model/definitions/holds.js";
import { valuesOf } from "../../src/model/domain.js";
import type { Model } from "../../src/model/model.js";
import { scopeOf } from "../../src/model/scope.js";
import { finish } from "../../src/model/steps.js";
import { postsolve, presolve, unchanged } from "../../src/presolve/presolve.js";
import { repair } from "../../src/presolve/reduction.js";
import { findReductions } from "../../src/presolve/reductions.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { Solver } from "../../src/solver/solver.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { randomOptions } from "../support/random-model.js";
import { REDUCIBLE_MODELS } from "../support/reducible-models.js";
import { solveInTurns } from "../support/team.js";
import { writeModel } from "../support/write-flatzinc.js";

/** By brute force, testing each constraint once its variables have values. */
function solutionsOf({ domains, constraints }: Model) {
  const lastOf = constraints.map((constraint) => Math.max(0, ...scopeOf(constraint)));
  return domains.reduce<number[][]>(
    (partial, domain, id) => {
      const due = constraints.filter((_, place) => lastOf[place] === id);
      const longer = partial.flatMap((values) => valuesOf(domain).map((value) => [...values, value]));
      return longer.filter((values) => due.every((constraint) => holds(constraint, (each) => values[each])));
    },
    [[]],
  );
}

function costOf({ objective }: Model, values: ArrayLike<number>) {
  return objective ? (objective.sense === "minimize" ? 1 : -1) * values[objective.variable] + 0 : 0;
}

/** Repairs every solution. Returns whether that changed any. */
function checkRepairs(model: Model, seed: number) {
  const presolved = seed % 3 === 0 ? unchanged(model) : finish(presolve(model, 2 + (seed % 4)));
  const { substitution, constraints } = presolved;
  if (substitution.infeasible) return false;
  const wanted = seed % 5 < 2 ? (["symmetry"] as const) : (["dominance", "symmetry"] as const);
  const stages = finish(findReductions(model, presolved, wanted));
  if (stages.length === 0) return false;
  const added = stages.flatMap(({ reductions }) => reductions.map(({ constraint }) => constraint));
  let hasChanged = false;
  for (const solution of solutionsOf(model)) {
    const values = Float64Array.from(substitution.domains, (domain, id) => solution[id] ?? domain[0]);
    const isMet = (constraint) => holds(constraint, (id) => substitution.valueIn(values, id));
    if (!constraints.every(isMet) || added.every(isMet)) continue;
    hasChanged = true;
    const steps = repair(stages, substitution, values);
    for (let step = 0; !steps.next().done; step++) if (step > 1000) throw new Error("the repairs go round in circles");
    if (![...constraints, ...added].every(isMet)) throw new Error(`repairing ${solution} breaks a constraint`);
    postsolve(presolved, values);
    checkSolution(model, values);
    if (costOf(model, values) > costOf(model, solution)) throw new Error(`repairing ${solution} makes it worse`);
    if (model.hints.every(([id, value]) => solution[id] === value))
      expect(model.hints.map(([id]) => [id, values[id]])).toEqual(model.hints);
  }
  return hasChanged;
}

function checkOptimum(model: Model, seed: number) {
  const solutions = solutionsOf(model).sort((a, b) => costOf(model, a) - costOf(model, b));
  const options: SolverOptions = {
    ...randomOptions(seed),
    freeSearch: true,
    presolve: true,
    enumerates: false,
    reductionDelay: { work: [0, 0, 100, 1000][seed % 4], workPerItem: 0 },
  };
  const known = solutions.at(seed % 2 === 0 ? 0 : seed % solutions.length);
  const found: ArrayLike<number>[] = seed % 5 === 0 ? solveInTurns(model, { ...options, threads: 2 }) : [];
  const audit = seed % 5 < 3 && { audit: true, knownSolution: known && [...known.entries()] };
  for (const solution of seed % 5 === 0 ? [] : new Solver(model, { ...options, ...audit }).solutions()) {
    if (solution) found.push(solution);
    if (solution && !model.objective) break;
  }
  const costs = (list: ArrayLike<number>[]) => list.map((values) => costOf(model, values));
  expect(costs(found.slice(-1))).toEqual(costs(solutions.slice(0, 1)));
}

describe.each(Object.entries(REDUCIBLE_MODELS))("random models with %s", (_, modelOf) => {
  const forModels = (runs: number, check: (model: Model, seed: number) => void) =>
    assertSaving(
      fc.property(seeds, seeds, (seed, other) => check(modelOf(seed), other)),
      runs,
      ([seed]) => writeModel(modelOf(seed)),
      "random models",
    );

  test("every solution that is dropped leaves one as good", async () => {
    let [models, reduced] = [0, 0];
    await forModels(700, (model, seed) => {
      models++;
      reduced += Number(checkRepairs(model, seed));
    });
    expect(reduced / models).toBeGreaterThan(0.2);
  });

  test("the optimum stays, alone, under audit and in a team", () => forModels(200, checkOptimum));
});
