import { afterEach, expect, test, vi } from "vitest";
import { Propagation } from "../../src/engine/engine.js";
import { NONE } from "../../src/engine/literal.js";
import { BOOLEAN, EMPTY } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { clause, compare, implies, linear, member } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { RootProbing } from "../../src/search/lookahead/root-probing.js";
import { Instance } from "../../src/solver/instance.js";
import { DEFAULT_SETTINGS } from "../../src/solver/settings.js";
import { solveAll } from "../support/brute-force.js";
import { Draw } from "../support/draw.js";
import { outcomeOf } from "../support/oracle.js";

const SEEDS = 8 * Number(process.env.KALIS_CAMPAIGN ?? 1);

afterEach(() => vi.restoreAllMocks());

/** Probes every variable once. Returns the root bounds of the outputs, and the clauses that were derived. */
function probeAll(model: Model) {
  const instance = finish(Instance.load(model, { ...DEFAULT_SETTINGS, presolve: false }));
  if (instance === undefined) throw new Error("the model has no solution");
  const { engine, learner } = instance;
  const propagate = () => {
    while (engine.propagate(Infinity) === Propagation.Conflict) expect(learner.learn()).toBe(true);
  };
  const clauses: (readonly number[])[] = [];
  propagate();
  const script = new RootProbing(engine, NONE, (derived) => clauses.push(derived)).run(Infinity);
  while (!script.next().done) propagate();
  const lower = instance.valuesOf(engine.store.lower);
  return { lowest: model.outputs.map((variable) => lower[variable]), clauses };
}

test("probing finds a failed literal, and a bound that holds either way", () => {
  const model = new Model();
  const [forced, other, either] = [0, 1, 2].map(() => model.addVariable(BOOLEAN));
  const x = model.addVariable([0, 9]);
  model.outputs.push(forced, x);
  model.constraints.push(
    clause([forced, other]),
    clause([forced, ~other]),
    implies(either, member(x, [4, 9])),
    implies(~either, member(x, [6, 9])),
  );
  expect(probeAll(model).lowest).toEqual([1, 4]);
});

test("probing shaves the largest of six different values", () => {
  const model = new Model();
  const [largest, ...variables] = Array.from({ length: 7 }, () => model.addVariable([1, 20]));
  model.outputs.push(largest);
  model.constraints.push(
    { kind: "allDifferent", variables, except: EMPTY, filtering: "bounds" },
    ...variables.map((variable) => compare(variable, "<=", largest)),
  );
  expect(probeAll(model).lowest).toEqual([6]);
});

test("probing states an equivalence that propagates only one way", () => {
  const model = new Model();
  const [a, b, ...steps] = Array.from({ length: 6 }, () => model.addVariable(BOOLEAN));
  for (const [from, to, first, second] of [
    [a, b, steps[0], steps[1]],
    [~a, ~b, steps[2], steps[3]],
  ])
    model.constraints.push(clause([~from, first]), clause([~from, second]), clause([~first, ~second, to]));
  expect(probeAll(model).clauses.length).toBeGreaterThanOrEqual(2);
});

/** Too large for brute force, and tight enough that probes of Booleans, bounds and values fail. */
function tightModel(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const booleans = Array.from({ length: 24 }, () => model.addVariable(BOOLEAN));
  const integers = Array.from({ length: 8 }, () => model.addVariable([0, 9]));
  const literal = () => (draw.chance(0.5) ? draw.pick(booleans) : ~draw.pick(booleans));
  for (let count = 0; count < 55; count++) model.constraints.push(clause([literal(), literal(), literal()]));
  for (let count = 0; count < 24; count++) {
    const scope = [0, 1, 2].map(() => draw.pick(integers));
    const weights = scope.map(() => draw.pick([-2, -1, 1, 2]));
    model.constraints.push(
      implies(literal(), linear(weights, scope, draw.pick(["<=", ">=", "!="]), draw.between(-3, 3))),
    );
  }
  model.constraints.push({ kind: "allDifferent", variables: integers.slice(0, 6), except: EMPTY });
  const terms = [...booleans, ...integers];
  const variable = model.addVariable([-1000, 1000]);
  model.constraints.push(linear([...terms.map(() => draw.between(-6, 6)), -1], [...terms, variable], "=", 0));
  model.outputs.push(...terms);
  model.objective = { variable, sense: "minimize" };
  return model;
}

test("constant lookahead never excludes an optimal solution", () => {
  const rounds = vi.spyOn(RootProbing.prototype, "run");
  for (let seed = 0; seed < SEEDS; seed++) {
    const model = tightModel(seed);
    const plain = solveAll(model, { without: ["lookahead", "relaxation"] });
    const best = plain.at(-1);
    const found = solveAll(model, {
      seed,
      without: seed % 4 === 0 ? [] : ["relaxation"],
      lookahead: { interval: 1, share: 1 },
      restartScale: 4,
      clauseCapacity: 30,
      audit: true,
      knownSolution: best && [...best.entries()],
    });
    expect(outcomeOf(model, found), `seed ${seed}`).toEqual(outcomeOf(model, plain));
  }
  expect(rounds.mock.calls.length).toBeGreaterThan(SEEDS);
});
