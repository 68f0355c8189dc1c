import { expect, test } from "vitest";
import { BOOLEAN } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { clause, linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { Instance } from "../../src/solver/instance.js";
import { objectiveSumOf } from "../../src/solver/objective-sum.js";
import { PARTS, settingsOf } from "../../src/solver/settings.js";
import { bruteForce, solveAll } from "../support/brute-force.js";
import { forRandomCases } from "../support/campaign.js";
import { Draw } from "../support/draw.js";
import { outcomeOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";

/** Adds the weighted terms up one at a time, and returns the last total. */
function runningTotal(model: Model, terms: readonly number[], weights: readonly number[]) {
  let [total, most] = [model.constant(0), 0];
  terms.forEach((term, place) => {
    const next = model.addVariable([0, (most += weights[place])]);
    model.constraints.push(linear([1, weights[place], -1], [total, term, next], "=", 0));
    total = next;
  });
  return total;
}

/** A cover whose cost reaches the objective through a running total, and then a division. */
function scaledCover(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const terms = draw.many(3, 8, () => model.addVariable(BOOLEAN));
  model.constraints.push(...draw.many(2, 12, () => clause(draw.many(2, 3, () => draw.pick(terms)))));
  const weights = terms.map(() => draw.between(1, 6));
  const [divisor, offset, sign] = [draw.between(1, 4), draw.between(-20, 5), draw.pick([1, -1])];
  const comparison = draw.pick(["=", "<="] as const);
  const costs = bruteForce(model)
    .map((values) => terms.reduce((sum, term, place) => sum + weights[place] * values[term], offset) / divisor)
    .filter((cost) => comparison === "<=" || Number.isInteger(cost));
  const variable = model.addVariable([-60, 60]);
  const total = runningTotal(model, terms, weights);
  model.constraints.push(linear([1, 1, -sign * divisor], [total, model.constant(offset), variable], comparison, 0));
  model.objective = { sense: sign > 0 ? "minimize" : "maximize", variable };
  model.outputs.push(...terms);
  return { model, expected: costs.length > 0 ? [String(sign * Math.ceil(Math.min(...costs)))] : [] };
}

test("cores prove the optimum of a multiple of a running total, under the audit", () =>
  forRandomCases(300, scaledCover, ({ model, expected }, seed) => {
    const without = PARTS.filter((part) => part !== "cores" && part !== "model");
    const options = { ...randomOptions(seed), freeSearch: true, without };
    const best = solveAll(model, { without: [...without, "cores"] }).at(-1);
    const audited = { ...options, audit: true, knownSolution: best && [...best.entries()] };
    expect(outcomeOf(model, solveAll(model, audited))).toEqual(expected);
  }));

test("a long running total is spelled out to its terms", () => {
  const model = new Model();
  const terms = Array.from({ length: 20_000 }, () => model.addVariable(BOOLEAN));
  const variable = model.addVariable([0, 20_000]);
  const weights = terms.map(() => 2);
  model.constraints.push(linear([2, -3], [runningTotal(model, terms, weights), variable], "=", 0));
  model.objective = { sense: "minimize", variable };
  const loaded = finish(Instance.load(model, settingsOf({})))?.materials;
  const sum = loaded && finish(objectiveSumOf(loaded.constraints, loaded.context.objective, loaded.builder));
  expect(sum).toMatchObject({ divisor: 3, constant: 0, weights: terms.map(() => 4) });
});
