import { expect, test } from "vitest";
import { BOOLEAN, valuesOf } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { clause, compare, iff, implies, linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { ExclusionGraph } from "../../src/presolve/cliques/graph.js";
import { Solver } from "../../src/solver/solver.js";
import { assignmentsOf } from "../support/brute-force.js";
import { Draw } from "../support/draw.js";
import { outcomeOf, solutionsOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { holds } from "../../src/model/definitions/holds.js";

const SEEDS = 80 * Number(process.env.KALIS_CAMPAIGN ?? 1);

function pairsOf<T>(items: readonly T[]) {
  return items.flatMap((a, place) => items.slice(0, place).map((b) => [a, b]));
}

function failuresToRefute(model: Model) {
  const solver = new Solver(model);
  expect([...solver.solutions()].filter(Boolean)).toEqual([]);
  return solver.statistics().failures;
}

/** Returns the kinds of constraint that presolve made. */
function checkAgainst(solutions: number[][], model: Model, seed: number) {
  const known = solutions.at(seed % solutions.length);
  const options = randomOptions(seed);
  const solver = new Solver(model, {
    ...options,
    presolve: true,
    thresholds: { ...DEFAULT_THRESHOLDS, ...options.thresholds, cliqueSize: 3 },
    audit: true,
    knownSolution: known && [...known.entries()],
  });
  const found = [...solver.solutions()].flatMap((solution) => (solution ? [[...solution]] : []));
  expect(outcomeOf(model, found), `seed ${seed}`).toEqual([...new Set(outcomeOf(model, solutions))]);
  return solver.instance?.presolved.constraints.filter((made) => !model.constraints.includes(made)) ?? [];
}

test("each clique has all its edges, and no others", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const draw = new Draw(seed);
    const edges = draw.many(0, 80, () => [draw.between(0, 11), draw.between(0, 11)]).filter(([a, b]) => a !== b);
    const graph = new ExclusionGraph();
    for (const [a, b] of edges) graph.addEdge(a, b);
    for (const clique of finish(graph.cliques(3))) {
      const inside = [...edges.keys()].filter((edge) => edges[edge].every((node) => clique.nodes.includes(node)));
      expect(clique.edges.toSorted((a, b) => a - b)).toEqual(inside);
      expect(new Set(inside.map((edge) => edges[edge].toSorted().join())).size).toBe(pairsOf(clique.nodes).length);
    }
  }
});

test("merging disequalities keeps the solutions", () => {
  let merged = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const draw = new Draw(seed);
    const { model } = draw;
    for (const [a, b] of pairsOf(draw.variables(3, 5))) {
      const weight = draw.pick([1, -1, 2]);
      const coefficients = [weight, draw.chance(0.9) ? -weight : weight];
      if (draw.chance(0.9)) model.constraints.push(linear(coefficients, [a, b], "!=", Number(draw.chance(0.1))));
    }
    model.outputs.push(...model.domains.keys());
    merged += checkAgainst(solutionsOf(model), model, seed).filter(({ kind }) => kind === "allDifferent").length;
  }
  expect(merged).toBeGreaterThan(SEEDS / 10);
});

test("merging exclusions keeps the solutions", () => {
  let merged = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const draw = new Draw(seed);
    const { model } = draw;
    const members = draw.many(3, 5, () => {
      const [own, opposite] = [draw.boolean(), model.addVariable(BOOLEAN)];
      model.constraints.push(linear([1, 1], [own, opposite], "=", 1));
      return { own, opposite };
    });
    for (const [a, b] of pairsOf(members)) {
      const form = draw.pick([
        clause([~a.own, ~b.own]),
        clause([a.opposite, ~b.own]),
        compare(a.own, "<=", b.opposite),
        linear([2, 3], [a.opposite, b.opposite], ">", draw.between(0, 2)),
        linear([1, 1], [a.own, b.own], "!=", 2),
      ]);
      if (draw.chance(0.9)) model.constraints.push(form);
    }
    model.outputs.push(...model.domains.keys());
    const made = checkAgainst(solutionsOf(model), model, seed);
    merged += made.filter((each) => each.kind === "linear" && each.variables.length > 2).length;
  }
  expect(merged).toBeGreaterThan(SEEDS / 10);
});

test("the disjunctive that pairs of precedences imply keeps the solutions", () => {
  let merged = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const draw = new Draw(seed);
    const { model } = draw;
    const tasks = draw.many(3, 4, () => ({
      start: model.addVariable([draw.between(-1, 1), draw.between(2, 4)]),
      length: draw.chance(0.3) ? model.addVariable([draw.between(0, 1), 2]) : model.constant(draw.between(1, 2)),
    }));
    model.outputs.push(...model.domains.keys());
    const choices = model.domains.map(valuesOf);
    const conditions = pairsOf(tasks).map(([a, b]) =>
      [
        [a, b],
        [b, a],
      ].map(([{ start, length }, next]) => {
        const gap = draw.pick([0, 0, 0, 0, 1, -1]);
        return draw.pick([
          linear([1, 1, -1], [start, length, next.start], "<=", 0 - gap),
          linear([1, -1, -1], [next.start, length, start], ">", gap - 1),
          linear([1, -1], [start, next.start], "<", -gap),
        ]);
      }),
    );
    const solutions = assignmentsOf(choices, []).flatMap((values) => {
      const truths = conditions.map((sides) => sides.map((side) => Number(holds(side, (id) => values[id]))));
      return truths.every((sides) => sides.includes(1)) ? [[...values, ...truths.flat()]] : [];
    });
    for (const sides of conditions) {
      const literals = sides.map(() => model.addVariable(BOOLEAN));
      model.constraints.push(clause(literals), ...sides.map((side, i) => draw.pick([iff, implies])(literals[i], side)));
    }
    merged += checkAgainst(solutions, model, seed).filter(({ kind }) => kind === "disjunctive").length;
  }
  expect(merged).toBeGreaterThan(SEEDS / 10);
});

test("fourteen meetings that clash pair by pair do not fit thirteen slots, without search", () => {
  const model = new Model();
  const slots = Array.from({ length: 14 }, () => model.addVariable([1, 13]));
  model.constraints.push(...pairsOf(slots).map(([a, b]) => compare(a, "!=", b)));
  expect(failuresToRefute(model)).toBeLessThanOrEqual(1);
});

test("nor do fourteen tasks of two hours fit in 27", () => {
  const model = new Model();
  const starts = Array.from({ length: 14 }, () => model.addVariable([0, 25]));
  for (const pair of pairsOf(starts)) {
    const [before, after] = [model.addVariable(BOOLEAN), model.addVariable(BOOLEAN)];
    model.constraints.push(
      implies(before, linear([1, -1], pair, "<=", -2)),
      implies(after, linear([1, -1], pair, ">=", 2)),
      clause([before, after]),
    );
  }
  expect(failuresToRefute(model)).toBeLessThanOrEqual(1);
});

test("nor fifteen unit squares in a box of seven by two", () => {
  const model = new Model();
  const side = model.constant(1);
  const boxes = Array.from({ length: 15 }, () => ({
    x: model.addVariable([0, 6]),
    y: model.addVariable([0, 1]),
    width: side,
    height: side,
  }));
  model.constraints.push({ kind: "noOverlap", boxes, strict: true });
  expect(failuresToRefute(model)).toBeLessThanOrEqual(1);
});

test("the lowest strip for twelve bars, two abreast, is proved with little search", () => {
  const model = new Model();
  const [width, height, strip] = [model.constant(1), model.constant(3), model.addVariable([0, 100])];
  const boxes = Array.from({ length: 12 }, () => ({
    x: model.addVariable([0, 1]),
    y: model.addVariable([0, 100]),
    width,
    height,
  }));
  model.constraints.push(
    { kind: "noOverlap", boxes, strict: true },
    ...boxes.map(({ y }) => linear([1, -1], [y, strip], "<=", -3)),
  );
  model.objective = { variable: strip, sense: "minimize" };
  const solver = new Solver(model);
  expect([...solver.solutions()].findLast(Boolean)?.[strip]).toBe(18);
  expect(solver.statistics().failures).toBeLessThan(2000);
});
