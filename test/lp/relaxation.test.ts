// Rows, cuts and certificates against every solution of small models, and whole searches that have only the relaxation.
import { afterEach, describe, expect, test, vi } from "vitest";
import { RelaxationAudit } from "../../src/audit/relaxation-audit.js";
import { Knapsack } from "../../src/lp/cuts/knapsack.js";
import { Cuts } from "../../src/lp/cuts/schedule.js";
import { decideQuantity, maxOfQuantity, minOfQuantity } from "../../src/lp/quantity.js";
import { ExactSum } from "../../src/lp/relaxation/exact-sum.js";
import { RelaxationKeeper } from "../../src/lp/relaxation/keeper.js";
import { BOOLEAN, maxOf, minOf, sizeOf } from "../../src/model/domain.js";
import { iff, implies, linear } from "../../src/model/shorthand.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { solveAll } from "../support/brute-force.js";
import { forRandomModels } from "../support/campaign.js";
import { Draw } from "../support/draw.js";
import { LOW_THRESHOLDS, type Specification } from "../support/harness.js";
import { INTEGER_PROGRAMMES } from "../support/integer-programmes.js";
import { expectedOutcome, outcomeOf, solutionsOf } from "../support/oracle.js";
import { Probe } from "../support/probe.js";
import { randomOptions } from "../support/random-model.js";
import { ALL_SPECIFICATIONS } from "../support/specifications.js";

const SEEDS = Number(process.env.KALIS_SEEDS ?? 30);
const MAX_EXTENDED = 150;
const ONLY_RELAXATION = {
  freeSearch: true,
  without: ["model", "activity", "deepest", "guided", "neighbourhoods", "cores", "greedy", "local"],
} as const;

/** One constraint, plain or under a literal, with an objective that pulls on all its variables. */
function modelOf(specification: Specification, seed: number, isPlain: boolean) {
  const draw = new Draw(seed, { maxSpace: specification.maxSpace });
  const { model } = draw;
  const constraint = specification.draw(draw);
  model.constraints.push(isPlain ? constraint : draw.pick([implies, iff])(model.addVariable(BOOLEAN), constraint));
  const open = [...model.domains.keys()].filter((id) => sizeOf(model.domains[id]) > 1);
  const small = open.filter((id) => Math.max(-minOf(model.domains[id]), maxOf(model.domains[id])) < 100);
  const [least, most] = draw.pick([
    [-9, 9],
    [1, 9],
  ]);
  const variable = model.addVariable([-1e6, 1e6]);
  model.constraints.push(linear([...small.map(() => draw.between(least, most)), -1], [...small, variable], "=", 0));
  model.objective = { sense: draw.pick(["minimize", "maximize"] as const), variable };
  return { draw, model };
}

/** Builds, cuts and dives without ever demanding a better solution, so that none may be excluded. Returns the kinds of cut. */
function checkAgainstSolutions(specification: Specification, seed: number, isPlain: boolean) {
  const { draw, model } = modelOf(specification, seed, isPlain);
  const { random } = draw;
  const probe = new Probe(model, seed % 4 === 3 ? draw.pick(LOW_THRESHOLDS) : DEFAULT_THRESHOLDS, false, true);
  const { engine } = probe;
  const all = solutionsOf(model);
  if (!probe.propagate() || all.length === 0) return [];
  const best = all.splice(-MAX_EXTENDED / 3);
  random.shuffle(all);
  const solutions = [...best, ...all].slice(0, MAX_EXTENDED).map((solution) => probe.extend(solution, random));
  const objective = probe.views[model.domains.length - 1].x ^ Number(model.objective?.sense === "maximize");
  const keeper = new RelaxationKeeper(
    engine,
    probe.linear,
    objective,
    () => (seed % 2 === 0 ? solutions[0] : new Float64Array(0)),
    new RelaxationAudit(
      () => engine.store,
      () => solutions,
    ),
  );
  const settle = () => {
    while (probe.propagate()) if (!keeper.advance(Cuts.All)) return true;
    return false;
  };
  expect(settle()).toBe(true);
  const { store } = engine;
  const isExcluded = (value: number, x: number) =>
    (store.isInteger(x) || store.isPlainBoolean(x)) && value < store.rootMin(x);
  expect(solutions.filter((solution) => solution.some(isExcluded))).toEqual([]);
  for (let dive = 0; dive < 4; dive++) {
    const cap = draw.pick(solutions)[objective];
    if (cap < engine.store.max(objective)) engine.decide(objective ^ 1, 0 - cap);
    let isConsistent = settle();
    while (isConsistent && (decideFractional(keeper, draw) || probe.decideAtRandom(random, false)))
      isConsistent = settle();
    probe.checkEvents(solutions, random);
    if (!isConsistent) probe.checkConflict(solutions);
    engine.backtrack(0);
  }
  return [...keeper.statistics.cuts.keys()];

  function decideFractional({ solved }: RelaxationKeeper, { random }: Draw) {
    if (solved === undefined || solved.fractional.size === 0) return false;
    const column = solved.fractional.items[random.below(solved.fractional.size)];
    const side = solved.columns.quantities[column] ^ random.below(2);
    const least = Math.ceil(side & 1 ? -solved.values[column] : solved.values[column]) + 0;
    expect([minOfQuantity(engine.store, side) < least, least <= maxOfQuantity(engine.store, side)]).toEqual([
      true,
      true,
    ]);
    decideQuantity(engine, side, least);
    return true;
  }
}

function checkSeeds(specification: Specification, seeds: number, isPlain: (seed: number) => boolean) {
  return Array.from({ length: seeds }, (_, seed) => {
    try {
      return checkAgainstSolutions(specification, seed, isPlain(seed));
    } catch (error) {
      throw new Error(`seed ${seed}: ${String(error)}`, { cause: error });
    }
  }).flat();
}

describe("no row, cut or inference excludes a solution", () => {
  test.each(ALL_SPECIFICATIONS.map((specification, place) => [place, specification] as const))(
    "of constraint %i",
    (_, specification) => {
      checkSeeds(specification, SEEDS, (seed) => seed % 3 > 0);
    },
  );

  test.each([
    ["knapsacks", ["cover", "rounding", "Gomory"]],
    ["fixed charges", ["implied bound", "rounding"]],
    ["packing", ["clique", "zero-half"]],
    ["tour", ["subtour"]],
    ["resource", ["completion time"]],
    ["crowded resource", ["energy"]],
  ])("of %s, which reaches %j", (name, kinds) => {
    expect(checkSeeds(INTEGER_PROGRAMMES[name], 3 * SEEDS, (seed) => seed % 8 > 0)).toEqual(
      expect.arrayContaining(kinds),
    );
  });
});

describe("search by the relaxation alone, under an audit,", () => {
  function check(model: Draw["model"], seed: number) {
    const known = solutionsOf(model).at(-1);
    const options = {
      ...randomOptions(seed),
      ...ONLY_RELAXATION,
      audit: true,
      knownSolution: known && [...known.entries()],
    };
    expect(outcomeOf(model, solveAll(model, options))).toEqual(expectedOutcome(model));
  }

  test("finds the solutions and optima of random models", () =>
    forRandomModels(500, { constraints: [1, 6], maxSpace: 1500 }, check));

  test.each(Object.entries(INTEGER_PROGRAMMES))("finds the optima of %s", (_, specification) => {
    for (let seed = 0; seed < SEEDS; seed++) check(modelOf(specification, seed, true).model, seed);
  });

  describe("catches", () => {
    const checkKnapsacks = () => {
      for (let seed = 0; seed < 60; seed++) check(modelOf(INTEGER_PROGRAMMES.knapsacks, seed, true).model, seed);
    };
    afterEach(() => vi.restoreAllMocks());

    test("a cut that is too deep", () => {
      const { emit } = Knapsack.prototype;
      vi.spyOn(Knapsack.prototype, "emit").mockImplementation(function (this: Knapsack, limit, ...rest) {
        return emit.call(this, limit - 1, ...rest);
      });
      expect(checkKnapsacks).toThrow(/cut excludes the known solution/);
    });

    test("a sum that is off by one", () => {
      const { addRow } = ExactSum.prototype;
      vi.spyOn(ExactSum.prototype, "addRow").mockImplementation(function (this: ExactSum, ...parts) {
        addRow.apply(this, parts);
        this.limit--;
      });
      expect(checkKnapsacks).toThrow(/is not the sum of its rows/);
    });
  });
});
