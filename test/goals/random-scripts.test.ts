import { expect, test } from "vitest";
import { Script } from "../../src/goals/restarts/script.js";
import { ScriptedSolver } from "../../src/goals/restarts/scripted-solver.js";
import { BOOLEAN } from "../../src/model/domain.js";
import { clause, compare, implies, member } from "../../src/model/shorthand.js";
import { randomOptions } from "../support/random-model.js";
import { caseOf, SEEDS } from "./cases.js";

/** After the start, up to three variables keep their last solution's value: always, or each when its coin says so. */
function run(seed: number, tossesCoins: boolean) {
  const { model, goals, solutions, costsOf, small, random } = caseOf(seed);
  const script = new Script();
  const status = model.addVariable([1, 5]);
  const isStart = model.addVariable(BOOLEAN);
  script.statuses.push(status);
  model.constraints.push(implies(isStart, member(status, [1, 1])));
  for (const source of small.slice(0, 3)) {
    const [input, isKept, coin] = [model.domains[source], BOOLEAN, BOOLEAN].map((domain) => model.addVariable(domain));
    script.solutionValues.push({ source, input });
    script.draws.push({ low: 0, high: Number(tossesCoins), input: coin });
    model.constraints.push(implies(isKept, compare(source, "=", input)), clause([isStart, coin, isKept]));
  }
  model.objective = goals.at(0);
  model.restarts = random.pick([{ kind: "none" }, { kind: "luby", scale: 1 }] as const);
  const solver = new ScriptedSolver(model, script, randomOptions(seed), 0);
  const found = [...solver.solutions()].filter((solution) => solution !== undefined);
  const keyOf = (values: ArrayLike<number>) => model.outputs.map((id) => values[id]).join();
  const answerOf = (list: ArrayLike<number>[]) =>
    model.objective ? Math.min(...list.map((values) => costsOf(values)[0])) : [...new Set(list.map(keyOf))].sort();
  if (!model.objective) expect(new Set(found.map(keyOf)).size, `seed ${seed}`).toBe(found.length);
  return { solver, script, found, answer: answerOf(found), truth: answerOf(solutions) };
}

test("random neighbourhoods reach the optimum, or every solution, and prove it", () => {
  for (const seed of SEEDS) {
    const { solver, answer, truth } = run(seed, true);
    expect([solver.isComplete, answer], `seed ${seed}`).toEqual([true, truth]);
  }
});

test("a neighbourhood that never changes is kept to, ends, and claims only what is true", () => {
  let stuck = 0;
  for (const seed of SEEDS) {
    const { solver, script, found, answer, truth } = run(seed, false);
    for (const { source } of script.solutionValues)
      expect(new Set(found.map((solution) => solution[source] + 0)).size).toBeLessThan(2);
    expect(solver.isComplete, `seed ${seed}`).toBe(JSON.stringify(answer) === JSON.stringify(truth));
    stuck += Number(!solver.isComplete);
  }
  expect(stuck).toBeGreaterThan(SEEDS.length / 10);
});
