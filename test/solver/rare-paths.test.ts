// Code that small random models seldom reach.
import { expect, test } from "vitest";
import { BOOLEAN, EMPTY } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { clause, compare, iff, linear } from "../../src/model/shorthand.js";
import { solveAll } from "../support/brute-force.js";
import { expectedOutcome, outcomeOf } from "../support/oracle.js";
import { Probe } from "../support/probe.js";

test("polarity is followed through a variable that is one minus another", () => {
  for (let choices = 0; choices < 16; choices++) {
    const [reifying, used, isNegated, isSwapped] = [0, 1, 2, 3].map((bit) => (choices >> bit) & 1);
    const model = new Model();
    const [x, y] = [model.addVariable([0, 2]), model.addVariable([0, 2])];
    const [escape, ...twins] = [0, 1, 2].map(() => model.addVariable(BOOLEAN));
    model.outputs.push(x, y, escape);
    model.constraints.push(
      linear([1, 1], isSwapped ? twins.toReversed() : twins, "=", 1),
      iff(twins[reifying], compare(x, "<=", y)),
      clause([isNegated ? ~twins[used] : twins[used], escape]),
    );
    expect(outcomeOf(model, solveAll(model))).toEqual(expectedOutcome(model));
  }
});

test("reordering a long propagation at the root loses no waiting propagator", () => {
  const LENGTH = 3000;
  const model = new Model();
  const [left, right, result] = [3, 3, 12].map((max) => model.addVariable([2, max]));
  const chain = Array.from({ length: LENGTH }, () => model.addVariable([0, LENGTH]));
  model.constraints.push({ kind: "arithmetic", operator: "*", left, right, result });
  for (let link = 1; link < LENGTH; link++) model.constraints.push(compare(chain[link - 1], "<", chain[link]));
  const probe = new Probe(model, undefined, false);
  expect(probe.propagate()).toBe(true);
  const { x } = probe.views[result];
  expect([probe.engine.store.min(x), probe.engine.store.max(x)]).toEqual([4, 9]);
});

test("thousands of clauses learned over bounds exclude none of the 880 magic squares of order four", () => {
  const model = new Model();
  const cells = Array.from({ length: 16 }, () => model.addVariable([1, 16]));
  const line = (first: number, step: number) => [0, 1, 2, 3].map((place) => cells[first + step * place]);
  const lines = [...[0, 1, 2, 3].flatMap((index) => [line(4 * index, 1), line(index, 4)]), line(0, 5), line(3, 3)];
  model.outputs.push(...cells);
  model.constraints.push(
    { kind: "allDifferent", variables: cells, except: EMPTY },
    ...lines.map((variables) => linear([1, 1, 1, 1], variables, "=", 34)),
    // These leave one of each square's eight rotations and reflections.
    compare(cells[0], "<", cells[3]),
    compare(cells[3], "<", cells[12]),
    compare(cells[0], "<", cells[15]),
  );
  expect(solveAll(model, { freeSearch: true })).toHaveLength(880);
});
