import { describe, expect, test } from "vitest";
import { holds } from "../../src/model/definitions/holds.js";
import { BOOLEAN, contains, minOf } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { compare, cycle, iff, linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { Substitution } from "../../src/presolve/substitution.js";
import { build, type Landscape } from "../../src/search/local/building/build.js";
import { constant } from "../../src/search/local/building/draft.js";
import { Walker } from "../../src/search/local/walker.js";
import { Random } from "../../src/search/random.js";
import { PARTS } from "../../src/solver/settings.js";
import { Solver } from "../../src/solver/solver.js";
import { Draw } from "../support/draw.js";
import { expectedOutcome, outcomeOf, solutionsOf } from "../support/oracle.js";
import { randomModel, randomOptions } from "../support/random-model.js";
import { ALL_SPECIFICATIONS } from "../support/specifications.js";

const SEEDS = Number(process.env.KALIS_SEEDS ?? 300);
const many = <T>(length: number, make: (place: number) => T) => Array.from({ length }, (_, place) => make(place));

function landscapeOf(model: Model, seed = 0) {
  const { domains, constraints, objective } = model;
  const problem = { views: new Substitution(domains), constraints, objective, visible: [...domains.keys()] };
  return finish(build(problem, new Random(seed)));
}

function valuesOf({ terms, network }: Landscape, { domains }: Model) {
  return terms.map((term, id) => (term ? term.scale * network.value[term.node] + term.offset + 0 : minOf(domains[id])));
}

function jump({ network }: Landscape, decisions: readonly number[]) {
  network.nodes.decisions.forEach((node, place) => network.assign(node, decisions[place]));
  network.settle();
  network.commit();
}

function isSolution(values: readonly number[], { domains, constraints }: Model) {
  return (
    values.every((value, id) => contains(domains[id], value)) &&
    constraints.every((constraint) => holds(constraint, (id) => values[id]))
  );
}

/** Returns whether the model was suitable. */
function checkWalk(model: Model, seed: number) {
  const walked = landscapeOf(model, seed);
  if (!walked) return false;
  const { network } = walked;
  const random = new Random(seed);
  const walker = new Walker(network, walked.objective ?? constant(0), random);
  for (let move = 0; move < 60; move++) {
    walker.allowance = random.pick([0, 1, Infinity]);
    if (network.violated.size > 0 && random.chance(0.6)) walker.repair();
    else walker.wander();
    expect(network.violated.size === 0, `seed ${seed}`).toBe(isSolution(valuesOf(walked, model), model));
  }
  const fresh = landscapeOf(model, seed) as Landscape;
  const decisions = network.nodes.decisions.map((node) => network.value[node]);
  jump(fresh, decisions);
  const stateOf = ({ network: { value, violated } }: Landscape) => ({
    values: Array.from(value, (each) => each + 0),
    violated: violated.items.slice(0, violated.size).sort(),
  });
  expect(stateOf(walked), `seed ${seed}`).toEqual(stateOf(fresh));
  return true;
}

const mixedModel = (seed: number) =>
  randomModel(
    { seed, constraints: many(1 + (seed % 4), (place) => 31 * seed + place) },
    { maxSpace: 1500, origins: [0] },
  );

describe("a network", () => {
  test("of one constraint is violated just when the constraint is, and a walk leaves it as a jump does", () => {
    let suitable = 0;
    for (const [kind, { draw: drawOne }] of ALL_SPECIFICATIONS.entries()) {
      for (let seed = 1000 * kind; seed < 1000 * kind + SEEDS / 10; seed++) {
        const draw = new Draw(seed);
        const constraint = drawOne(draw);
        draw.model.constraints.push(seed % 3 ? constraint : iff(draw.model.addVariable(BOOLEAN), constraint));
        suitable += Number(checkWalk(draw.model, seed));
      }
    }
    expect(suitable).toBeGreaterThan((ALL_SPECIFICATIONS.length * SEEDS) / 20);
  });

  test("of several constraints does the same", () => {
    expect(many(SEEDS, (seed) => checkWalk(mixedModel(seed), seed)).filter(Boolean).length).toBeGreaterThan(SEEDS / 3);
  });

  test("has no violation at a solution that it reads", () => {
    let read = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const model = mixedModel(seed);
      const landscape = landscapeOf(model);
      for (const solution of landscape ? solutionsOf(model).slice(0, 20) : []) {
        const { sources, network } = landscape as Landscape;
        const decisions = sources.map((from) =>
          typeof from === "number" ? solution[from] : from((id) => solution[id]),
        );
        jump(landscape as Landscape, decisions);
        expect(network.violated.size, `seed ${seed}`).toBe(0);
        read++;
      }
    }
    expect(read).toBeGreaterThan(SEEDS);
  });

  test.each([false, true])("keeps a circuit whole, partial: %s", (partial) => {
    const model = new Model();
    const successors = many(12, () => model.addVariable([1, 12]));
    model.constraints.push({ kind: "circuit", successors, first: 1, partial });
    const landscape = landscapeOf(model) as Landscape;
    const walker = new Walker(landscape.network, constant(0), new Random(1));
    const seen = new Set<string>();
    for (let move = 0; move < 2000; move++) {
      walker.wander();
      const values = valuesOf(landscape, model);
      expect(isSolution(values, model)).toBe(true);
      seen.add(values.join());
    }
    expect(seen.size).toBeGreaterThan(1000);
  });

  test("computes what the model defines, in whatever order it says so", () => {
    const model = new Model();
    const [total, gap, size, x, y] = [
      [0, 99],
      [-9, 9],
      [0, 9],
      [0, 9],
      [0, 9],
    ].map((domain) => model.addVariable(domain));
    model.constraints.push(linear([1, -2, -3], [total, size, x], "=", 0));
    model.constraints.push({ kind: "absolute", variable: gap, result: size }, linear([1, -1, -1], [x, y, gap], "=", 0));
    expect(landscapeOf(model)?.sources.toSorted()).toEqual([x, y]);
  });

  test("spends as much on a move in a long chain as in a short one", () => {
    const workOf = (length: number) => {
      const model = new Model();
      const chain = many(length, () => model.addVariable([1, 3]));
      for (let place = 1; place < length; place++)
        model.constraints.push(compare(chain[place - 1], "!=", chain[place]));
      const { network } = landscapeOf(model) as Landscape;
      const walker = new Walker(network, constant(0), new Random(1));
      for (let move = 0; move < 2000; move++) walker.wander();
      return network.work;
    };
    expect(workOf(10_000)).toBeLessThan(1.2 * workOf(100));
  });
});

/** Solves for a limited amount of work. Returns the objective or 0 for each solution that local search found. */
function findsOf(model: Model, work: number) {
  const without = PARTS.filter((part) => !["local", "activity"].includes(part));
  const solver = new Solver(model, { freeSearch: true, enumerates: false, restartScale: 10, without });
  const finds: number[] = [];
  for (const solution of solver.solutions()) {
    if (solution && solver.finder === "local") finds.push(solver.statistics().objective ?? 0);
    if ((solution && !model.objective) || (solver.instance?.engine.store.work ?? 0) > work) break;
  }
  return { finds, solver };
}

describe("local search", () => {
  test("changes no optimum and no list of solutions, when it runs at once and under the audit", () => {
    let found = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const model = mixedModel(seed);
      const without = PARTS.filter((part) => !["local", "activity", "symmetry", "dominance"].includes(part));
      const options = {
        ...randomOptions(seed),
        freeSearch: true,
        restartScale: 0.0001,
        without,
        audit: seed % 4 === 0,
      };
      const drops = { dropsSolutions: model.objective !== undefined, reductionDelay: { work: 0, workPerItem: 0 } };
      const solver = new Solver(model, { ...options, ...drops });
      const solutions: number[][] = [];
      for (const solution of solver.solutions()) {
        const local = solver.accounts().find(({ entry }) => entry.strategy.name === "local");
        if (local) Object.assign(local.entry, { firstWeight: 1000, weight: 1000 });
        if (solution) solutions.push([...solution]);
        found += Number(solution !== undefined && solver.finder === "local");
      }
      expect(outcomeOf(model, solutions), `seed ${seed}`).toEqual(expectedOutcome(model));
    }
    expect(found).toBeGreaterThan(SEEDS / 50);
  });

  test("fills a magic square", () => {
    const model = new Model();
    const order = 9;
    const rows = many(order, () => many(order, () => model.addVariable([1, order ** 2])));
    const lines = [...rows, ...many(order, (column) => rows.map((row) => row[column]))];
    model.constraints.push({ kind: "allDifferent", variables: rows.flat(), except: [] });
    for (const line of lines)
      model.constraints.push(
        linear(
          many(order, () => 1),
          line,
          "=",
          (order * (order ** 2 + 1)) / 2,
        ),
      );
    expect(findsOf(model, 2e7).finds).toEqual([0]);
  });

  test("finds the shortest tour of points on a line", () => {
    const model = new Model();
    const places = many(40, (stop) => (stop * 17) % 40);
    const next = places.map(() => model.addVariable([0, 39]));
    const legs = places.map((from, stop) => {
      const result = model.addVariable([0, 39]);
      const entries = places.map((to) => model.constant(Math.abs(from - to)));
      model.constraints.push({
        kind: "element",
        subscripts: [{ index: next[stop], first: 0, length: 40 }],
        entries,
        result,
      });
      return result;
    });
    const length = model.addVariable([0, 1600]);
    model.constraints.push(cycle(next, 0), linear([...legs.map(() => 1), -1], [...legs, length], "=", 0));
    model.objective = { variable: length, sense: "minimize" };
    expect(findsOf(model, 1e7).finds.at(-1)).toBe(78);
  });

  test("leaves alone a model with a user's test, and one that is solved at once", () => {
    const model = new Model();
    const pair = many(2, () => model.addVariable([0, 5]));
    model.constraints.push(compare(pair[0], "<", pair[1]));
    const { solver } = findsOf(model, 1e6);
    expect(solver.accounts().find(({ entry }) => entry.strategy.name === "local")?.work).toBe(0);
    model.constraints.push({ kind: "predicate", variables: pair, test: ([a, b]) => a + b === 5 });
    expect(landscapeOf(model)).toBeUndefined();
  });
});
