import { describe, expect, test, vi } from "vitest";
import { BOOLEAN, range } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { clause, compare, linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { presolve } from "../../src/presolve/presolve.js";
import { findReductions } from "../../src/presolve/reductions.js";
import { ModelGraph } from "../../src/presolve/symmetry/model-graph.js";
import { Instance } from "../../src/solver/instance.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { DEFAULT_SETTINGS } from "../../src/solver/settings.js";
import { Solver } from "../../src/solver/solver.js";
import { solveAll } from "../support/brute-force.js";

const AT_ONCE = { enumerates: false, reductionDelay: { work: 0, workPerItem: 0 } };

function variablesOf(model: Model, count: number, domain: readonly number[]) {
  const variables = Array.from({ length: count }, () => model.addVariable(domain));
  model.outputs.push(...variables);
  return variables;
}

function pigeonholes(holes: number) {
  const model = new Model();
  const sits = Array.from({ length: holes + 1 }, () => variablesOf(model, holes, BOOLEAN));
  for (const [pigeon, row] of sits.entries()) {
    model.constraints.push(clause(row));
    for (const other of sits.slice(0, pigeon))
      row.forEach((id, hole) => model.constraints.push(clause([~id, ~other[hole]])));
  }
  return model;
}

/** The fewest colours for a ring of five nodes. */
function ring() {
  const model = new Model();
  const colours = variablesOf(model, 5, range(1, 4));
  const result = model.addVariable(range(1, 4));
  colours.forEach((id, node) => model.constraints.push(compare(id, "!=", colours[(node + 1) % 5])));
  model.constraints.push({ kind: "extremum", sign: 1, variables: colours, result });
  model.objective = { variable: result, sense: "minimize" };
  return model;
}

function constraintsFor(model: Model, stage: "symmetry" | "dominance") {
  const stages = finish(findReductions(model, finish(presolve(model, 4)), [stage]));
  return stages.flatMap(({ reductions }) => reductions.map(({ constraint }) => constraint));
}

/** The solver, once it has finished or failed so often. */
function solved(model: Model, options: SolverOptions, failures = Infinity) {
  const solver = new Solver(model, options);
  for (const solution of solver.solutions())
    if ((solution && !model.objective) || solver.statistics().failures > failures) break;
  return solver;
}

describe("symmetry", () => {
  test("refutes pigeonholes that learning alone cannot", () => {
    expect(solved(pigeonholes(12), AT_ONCE, 2000).status).toBe("unsatisfiable");
    expect(solved(pigeonholes(12), { ...AT_ONCE, without: ["symmetry", "relaxation"] }, 2000).status).toBe("unknown");
  });

  test("swaps each row and each column with the next", () => {
    expect(constraintsFor(pigeonholes(6), "symmetry")).toHaveLength(6 + 5);
  });

  test("orders colours, though the objective is the highest", () => {
    const orders = constraintsFor(ring(), "symmetry").flatMap((each) =>
      each.kind === "valuePrecedence" ? [each.order.join()] : [],
    );
    expect(orders).toEqual(["1,2", "2,3", "3,4"]);
  });

  test("but not if the highest is to be high", () => {
    const model = ring();
    model.objective = { variable: model.domains.length - 1, sense: "maximize" };
    expect(constraintsFor(model, "symmetry").map(({ kind }) => kind)).not.toContain("valuePrecedence");
  });

  test("keeps the solution that the model's search reaches first", () => {
    const model = new Model();
    const variables = variablesOf(model, 3, range(0, 5)).reverse();
    model.constraints.push(linear([1, 1, 1], variables, "=", 7));
    model.search = [{ kind: "integers", variables, variableChoice: "input_order", valueChoice: "indomain_max" }];
    expect(constraintsFor(model, "symmetry")).toEqual([compare(1, "<=", 2), compare(0, "<=", 1)]);
  });

  test("takes no two tests of the user's to be alike", () => {
    const model = new Model();
    for (const [place, id] of variablesOf(model, 2, range(0, 5)).entries())
      model.constraints.push({
        kind: "predicate",
        variables: [id],
        test: ([x]) => x === 4 - place,
        filtering: "value",
      });
    expect(constraintsFor(model, "symmetry")).toEqual([]);
  });
});

test("dominance sees through the sum that is the objective", () => {
  const model = new Model();
  const [wide, narrow, other, idle] = variablesOf(model, 4, BOOLEAN);
  const cost = model.addVariable(range(0, 11));
  model.constraints.push(clause([wide, narrow]), clause([wide, other]));
  model.constraints.push(linear([3, 4, 2, 2, -1], [wide, narrow, other, idle, cost], "=", 0));
  model.objective = { variable: cost, sense: "minimize" };
  expect(constraintsFor(model, "dominance")).toEqual(
    [idle, narrow].map((variable) => ({ kind: "member", variable, set: [0, 0] })),
  );
});

describe("no solution is dropped", () => {
  const hasReducer = (model: Model, options: SolverOptions = {}) =>
    solved(model, { ...AT_ONCE, ...options }).instance?.reducer !== undefined;

  test("when solutions are listed", () => {
    const model = Object.assign(ring(), { objective: undefined });
    expect(solveAll(model, { ...AT_ONCE, enumerates: true })).toHaveLength(3 ** 5 - 3);
  });

  test("by an engine that is not a plain solver's", () => {
    expect(finish(Instance.load(ring(), DEFAULT_SETTINGS))?.reducer).toBeUndefined();
    expect([hasReducer(ring()), hasReducer(ring(), { dropsSolutions: false })]).toEqual([true, false]);
  });

  test("from a search that has to be followed", () => {
    const model = ring();
    model.search = [{ kind: "integers", variables: [0], variableChoice: "input_order", valueChoice: "indomain_max" }];
    expect([hasReducer(model), hasReducer(model, { freeSearch: true })]).toEqual([false, true]);
  });

  test("from a model with floats", () => {
    const model = ring();
    model.addReal([0, 0]);
    expect(hasReducer(model)).toBe(false);
  });

  test("or even sought, while a model is easy", () => {
    const stagesWith = (options: SolverOptions) => solved(ring(), options).instance?.reducer?.stages?.length;
    expect([stagesWith(AT_ONCE), stagesWith({ enumerates: false })]).toEqual([1, undefined]);
  });
});

test("the audit catches a symmetry that is none", () => {
  const model = new Model();
  const [x, y] = variablesOf(model, 2, range(0, 3));
  model.constraints.push({ kind: "allDifferent", variables: [x, y], except: [] }, compare(x, ">", y));
  const { draw } = ModelGraph.prototype;
  const spy = vi.spyOn(ModelGraph.prototype, "draw").mockImplementation(function (this: ModelGraph, constraint) {
    return constraint.kind === "linear" ? 0 : draw.call(this, constraint);
  });
  const knownSolution = [
    [x, 2],
    [y, 1],
  ] as const;
  expect(() => solved(model, { ...AT_ONCE, without: ["dominance"], knownSolution })).toThrow(
    "a reduction overlooks this constraint",
  );
  spy.mockRestore();
});
