import { expect, test } from "vitest";
import { maxOf, minOf } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { cellOf } from "../../src/model/real-grid.js";
import { linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { atLeast, atMost, type Condition, equalTo } from "../../src/questions/condition.js";
import { type Answering, Inquiry } from "../../src/questions/inquiry.js";
import { forRandomModels } from "../support/campaign.js";
import { Draw } from "../support/draw.js";
import { INTEGER_PROGRAMMES } from "../support/integer-programmes.js";
import { solutionsOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";

const meets = (values: ArrayLike<number>) => (condition: Condition) =>
  condition.min <= values[condition.variable] && values[condition.variable] <= condition.max;

function drain(answering: Answering) {
  const found: Float64Array[] = [];
  for (;;) {
    const step = answering.next();
    if (step.done) return { ...step.value, found };
    if (step.value) found.push(step.value);
  }
}

function checkQuestions(model: Model, seed: number) {
  const draw = new Draw(seed);
  const bounded = [...model.domains.keys()].filter((id) => maxOf(model.domains[id]) - minOf(model.domains[id]) < 1e3);
  const watched = bounded.filter(() => draw.chance(0.6));
  if (watched.length === 0) return undefined;
  const condition = () => {
    const variable = draw.pick(watched);
    const domain = model.domains[variable];
    return draw.pick([atLeast, atMost, equalTo])(variable, draw.between(minOf(domain), maxOf(domain)));
  };
  const inquiry = finish(Inquiry.open(model, watched, randomOptions(seed)));
  let all = solutionsOf(model);
  for (let round = 0; round < 8; round++) {
    const assumptions = draw.many(0, 4, condition);
    const expected = all.filter((values) => assumptions.every(meets(values)));
    const other = { variable: draw.pick(watched), sense: draw.pick(["minimize", "maximize"] as const) };
    const objective = draw.pick([model.objective ?? other, other]);
    const kind = draw.pick(["solve", "optimise", "optimise", expected.length < 100 ? "solutions" : "solve"] as const);
    if (draw.chance(0.3)) {
      const dropped = inquiry.optimise(objective, draw.many(0, 2, condition));
      for (let steps = draw.between(1, 9); steps > 0; steps--) dropped.next();
    }
    const { solution, core, found } = drain(
      kind === "optimise" ? inquiry.optimise(objective, assumptions) : inquiry[kind](assumptions),
    );
    expect(solution !== undefined).toBe(expected.length > 0);
    expect(core === undefined).toBe(expected.length > 0);
    if (core) expect(all.some((values) => core.every((place) => meets(values)(assumptions[place])))).toBe(false);
    if (solution && kind === "optimise") {
      const best = objective.sense === "minimize" ? Math.min : Math.max;
      expect(solution[objective.variable] + 0).toBe(best(...expected.map((each) => each[objective.variable])) + 0);
    }
    const key = (values: ArrayLike<number>) => model.outputs.map((id) => values[id]).join();
    if (kind === "solutions") expect(found.map(key).sort()).toEqual([...new Set(expected.map(key))].sort());
    if (!draw.chance(0.3)) continue;
    const clause = draw.many(1, 3, condition);
    inquiry.requireAny(clause);
    all = all.filter((values) => clause.some(meets(values)));
  }
  return inquiry;
}

test("a run of questions on one engine agrees with brute force", () =>
  forRandomModels(300, { constraints: [1, 6], maxSpace: 2000 }, (model, seed) => void checkQuestions(model, seed)));

test("the relaxation serves under assumptions, and keeps none of them", () => {
  let solves = 0;
  for (let seed = 0; seed < 60 * Number(process.env.KALIS_CAMPAIGN ?? 1); seed++) {
    const draw = new Draw(seed);
    const { model } = draw;
    model.constraints.push(draw.pick(Object.values(INTEGER_PROGRAMMES)).draw(draw));
    const terms = [...model.domains.keys()].filter((id) => model.domains[id].every((end) => Math.abs(end) < 100));
    const variable = model.addVariable([-1e6, 1e6]);
    model.constraints.push(linear([...terms.map(() => draw.between(-9, 9)), -1], [...terms, variable], "=", 0));
    model.objective = { variable, sense: "maximize" };
    solves += checkQuestions(model, seed)?.instance?.keeper?.statistics.solves ?? 0;
  }
  expect(solves).toBeGreaterThan(0);
});

test("an optimum under assumptions leaves no bound on a float objective", () => {
  const model = new Model();
  const [x, y] = [0, 1].map(() => model.addReal([cellOf(0), cellOf(10)]));
  const n = model.addVariable([0, 3]);
  model.constraints.push(
    { kind: "realLinear", coefficients: [1, 2], variables: [x, y], comparison: ">=", constant: 5 },
    linear([1], [n], ">=", 1),
  );
  const objective = (model.objective = { variable: x, sense: "minimize" as const });
  const inquiry = finish(Inquiry.open(model, [y, n]));
  const least = (assumptions: Condition[]) => drain(inquiry.optimise(objective, assumptions)).solution?.[x];
  expect(least([])).toBeCloseTo(0, 5);
  expect(least([atMost(y, 1)])).toBeCloseTo(3, 5);
  expect(least([atMost(y, 2)])).toBeCloseTo(1, 5);
  expect(drain(inquiry.optimise({ variable: y, sense: "minimize" }, [atMost(x, 2)])).solution?.[y]).toBeCloseTo(1.5, 5);
  expect(finish(inquiry.solve([atMost(y, 1), atLeast(n, 2), atMost(x, 2)])).core).toEqual([0, 2]);
});
