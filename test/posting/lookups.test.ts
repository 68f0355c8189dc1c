import { expect, test } from "vitest";
import type { Constraint } from "../../src/model/constraint.js";
import { BOOLEAN } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { compare, iff, implies, linear } from "../../src/model/shorthand.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { Solver } from "../../src/solver/solver.js";
import { solveAll } from "../support/brute-force.js";
import { forRandomCases } from "../support/campaign.js";
import { Draw } from "../support/draw.js";
import { expectedOutcome, outcomeOf } from "../support/oracle.js";
import { Probe } from "../support/probe.js";
import { randomOptions } from "../support/random-model.js";

function element(index: number, entries: readonly number[], result: number): Constraint {
  return { kind: "element", subscripts: [{ index, first: 0, length: entries.length }], entries, result };
}

function domainsAtRoot(model: Model, thresholds = DEFAULT_THRESHOLDS) {
  const probe = new Probe(model, thresholds);
  expect(probe.propagate()).toBe(true);
  return probe.domains();
}

/** Two lookups by one key, and short sums of them. */
function sharedSubscripts(draw: Draw) {
  const { model } = draw;
  const key = model.addVariable([draw.pick([0, 0, -1]), 2]);
  const results = [true, draw.chance(0.3)].map((hasVariables) => {
    const result = model.addVariable([0, 2]);
    const entry = () => (hasVariables ? draw.within(0, 2) : model.constant(draw.between(0, 2)));
    model.constraints.push(element(key, [entry(), entry(), entry()], result));
    return result;
  });
  for (let sums = draw.between(1, 2); sums > 0; sums--) {
    const terms = [results[0], draw.pick([results[1], results[1], key]), ...draw.many(0, 1, () => draw.within(0, 2))];
    const weights = terms.map(() => draw.pick([1, -1, 1, -1, 2, -3]));
    const sum = linear(weights, terms, draw.pick(["=", "<=", ">", "<", ">="] as const), draw.between(-1, 2));
    model.constraints.push(draw.chance(0.7) ? sum : draw.pick([iff, implies])(draw.literal(), sum));
  }
  model.outputs.push(...model.domains.keys());
}

/** Presolve then makes some variables views of hidden ones, which changes no solution. */
function hideRoots(draw: Draw) {
  const { model } = draw;
  for (const variable of model.outputs.filter(() => draw.chance(0.5))) {
    const root = model.addVariable([-9, 9]);
    model.constraints.push(linear([1, draw.pick([1, -1])], [variable, root], "=", draw.between(-3, 3)));
  }
}

test("the cases of a shared subscript keep the solutions, under the audit", () =>
  forRandomCases(
    400,
    (seed) => {
      const draw = new Draw(seed, { maxSpace: 60, reuse: 0.3, sharesWhenFull: true });
      sharedSubscripts(draw);
      const expected = expectedOutcome(draw.model);
      hideRoots(draw);
      return { model: draw.model, expected };
    },
    ({ model, expected }, seed) => {
      const known = expected.at(seed % expected.length)?.split(",");
      const knownSolution = known?.map((value, variable) => [variable, Number(value)] as const);
      const options = { ...randomOptions(seed), audit: true, knownSolution };
      expect(outcomeOf(model, solveAll(model, options))).toEqual(expected);
    },
  ));

test("a stop that is too far to reach in time is ruled out, though a nearer one closes as early", () => {
  const model = new Model();
  const [next, now, arrival, distance] = [
    [0, 2],
    [10, 20],
    [0, 100],
    [1, 50],
  ].map((domain) => model.addVariable(domain));
  const times = [
    [0, 30],
    [0, 30],
    [0, 100],
  ].map((domain) => model.addVariable(domain));
  const distances = [1, 50, 40].map((length) => model.constant(length));
  model.constraints.push(
    element(next, times, arrival),
    element(next, distances, distance),
    linear([1, 1, -1], [now, distance, arrival], "<=", 0),
  );
  expect(domainsAtRoot(model)[next]).toEqual([0, 2]);
  expect(domainsAtRoot(model, { ...DEFAULT_THRESHOLDS, subscriptCases: 0 })[next]).toEqual([0, 1, 2]);
});

test("an entry that has a hole at the fixed result is not selected", () => {
  const model = new Model();
  const index = model.addVariable([0, 2]);
  const entries = [
    [1, 3],
    [1, 1, 3, 3],
    [1, 3],
  ].map((domain) => model.addVariable(domain));
  model.constraints.push(element(index, entries, model.constant(2)));
  expect(domainsAtRoot(model)[index]).toEqual([0, 2]);
});

test("the selected entry passes its holes on to the result", () => {
  const model = new Model();
  const [index, result, ...entries] = [
    [0, 1],
    [1, 3],
    [1, 3],
    [1, 3],
  ].map((domain) => model.addVariable(domain));
  model.constraints.push(
    element(index, entries, result),
    { kind: "allDifferent", variables: [...entries, model.constant(2)], except: [] },
    compare(index, "=", model.constant(0)),
  );
  expect(domainsAtRoot(model)[result]).toEqual([1, 3]);
});

test("values that no constraint names get no literals, for an equation or for first-fail", () => {
  const model = new Model();
  const [x, y, truth] = [[1, 20], [1, 20], BOOLEAN].map((domain) => model.addVariable(domain));
  model.constraints.push(implies(truth, compare(x, "=", y)));
  model.outputs.push(x, y, truth);
  model.search = [{ kind: "integers", variables: [x, y], variableChoice: "first_fail", valueChoice: "indomain_min" }];
  const solver = new Solver(model);
  expect([...solver.solutions()].filter(Boolean)).toHaveLength(420);
  const builder = solver.instance?.materials.builder;
  const areEnumerated = [x, y].map((each) => builder?.engine.values.isEnumerated(builder.variables.view(each).x));
  expect(areEnumerated).toEqual([false, false]);
});
