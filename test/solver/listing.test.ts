import { expect, test } from "vitest";
import { Model } from "../../src/model/model.js";
import { iff, linear, member } from "../../src/model/shorthand.js";
import { IntegerOverflow } from "../../src/solver/errors.js";
import { partOf } from "../../src/solver/listing/parts.js";
import { SolutionQueue } from "../../src/solver/listing/solution-queue.js";
import { Solver } from "../../src/solver/solver.js";
import { type Launcher, prepareHelper } from "../../src/solver/team.js";
import { caseOf, SEEDS } from "../goals/cases.js";
import { solveAll, sortedKeys } from "../support/brute-force.js";
import { randomOptions } from "../support/random-model.js";
import { solveInTurns } from "../support/team.js";

function modelOf(domains: number[][]) {
  const model = new Model();
  model.outputs.push(...domains.map((domain) => model.addVariable(domain)));
  return model;
}

test("a team lists what brute force does, once each, though helpers lag and die", () => {
  for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
    const { model, solutions } = caseOf(seed);
    const shown = (list: number[][]) => sortedKeys(list.map((values) => model.outputs.map((id) => values[id])));
    const found = solveInTurns(model, { ...randomOptions(seed), seed, threads: [2, 3, 8][seed % 3] });
    expect(shown(found), `seed ${seed}`).toEqual([...new Set(shown(solutions))]);
  }
});

test("the parts are of about the same size", () => {
  const model = modelOf([
    [1, 20],
    [0, 0],
    [-9, -5, 2 ** 52, 2 ** 52 + 4],
    [1, 5],
  ]);
  const sizes = [0, 1, 2].map((part) => solveAll(partOf(model, part, 3)).length);
  expect([sizes[0] + sizes[1] + sizes[2], Math.min(...sizes) > 280]).toEqual([1000, true]);
});

test("the helpers' solutions are used", () => {
  const helpers: Generator[] = [];
  const launcher: Launcher = (assignment) => ({
    connect: (memory) => helpers.push(prepareHelper(assignment)(memory)),
    stop: () => undefined,
  });
  const solver = new Solver(modelOf([[1, 20]]), { threads: 2, launcher });
  const finders: string[] = [];
  for (const solution of solver.solutions()) {
    if (solution) finders.push(solver.finder);
    for (const helper of helpers) helper.next();
  }
  expect([finders.length, finders.includes("thread 1"), solver.isComplete]).toEqual([20, true, true]);
});

test.each([0, 1, 2, 3])("an overflow is reported, whichever part has it (%i)", (overflowing) => {
  const model = modelOf([[0, 3]]);
  const [isHit, huge] = [model.addVariable([0, 1]), model.addVariable([0, Infinity])];
  model.constraints.push(
    iff(isHit, member(0, [overflowing, overflowing])),
    linear([1, -(2 ** 53 - 1)], [huge, isHit], ">=", 5),
  );
  expect(() => solveInTurns(model, { seed: 1, threads: 2 })).toThrow(IntegerOverflow);
});

test("a full queue holds its helper back, and loses nothing", () => {
  const width = 70_000;
  const queue = new SolutionQueue(SolutionQueue.allocate(2, width), width, 1);
  const put = (value: number) => queue.put(new Float64Array(width).fill(value));
  expect([put(1), put(2), put(3), queue.take()[0], put(3)]).toEqual([true, true, false, 1, true]);
  queue.finish();
  expect([queue.isDrained, queue.take().at(-1), queue.take()[0], queue.isDrained]).toEqual([false, 2, 3, true]);
});
