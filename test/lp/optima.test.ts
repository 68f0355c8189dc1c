// Integer programmes that are too large for brute force, and large enough for trees, cut pools and new formulations.
import { expect, test } from "vitest";
import { Model } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { Random } from "../../src/search/random.js";
import { solveAll } from "../support/brute-force.js";
import { highsModelOf, loadHighs, type TestProgramme, type TestRow } from "../support/programmes.js";

const SEEDS = Number(process.env.KALIS_SEEDS ?? 20);
const FIRST_SEED = Number(process.env.KALIS_SEED ?? 0);
const HIGHS_OPTIMAL = 7;

/** Rows around a planted point: knapsacks, equations, choices, and fixed charges. */
function drawProgramme(random: Random): TestProgramme {
  const between = (min: number, max: number) => min + random.below(max - min + 1);
  const size = between(12, 36);
  const [wideShare, scale] = [random.pick([0, 0.3, 0.7]), random.pick([5, 30, 1000])];
  const lower = Array.from({ length: size }, () => (random.chance(0.15) ? between(-5, 5) : 0));
  const upper = lower.map((least) => least + (random.chance(wideShare) ? between(2, 40) : 1));
  const point = lower.map((least, column) => between(least, upper[column]));
  const around = (columns: number[], weights: number[], below: number, above: number): TestRow => {
    const activity = columns.reduce((sum, column, term) => sum + weights[term] * point[column], 0);
    return { columns, weights, lower: activity - below, upper: activity + above };
  };
  const some = (most: number) => [...new Set(Array.from({ length: between(2, most) }, () => random.below(size)))];
  const rows = Array.from({ length: between(4, size) }, () => {
    const columns = some(random.pick([2, 5, size]));
    const isUnit = random.chance(0.4);
    const weights = columns.map(() => (random.chance(0.25) ? -1 : 1) * (isUnit ? 1 : between(1, scale)));
    if (columns.length === 2 && random.chance(0.5)) return around(columns, [1, -40], Infinity, 0);
    if (isUnit && random.chance(0.3)) return around(columns, weights, 0, 0);
    return around(columns, weights, Infinity, isUnit ? 0 : between(0, scale));
  });
  return { costs: lower.map(() => between(-scale, scale / 5)), lower, upper, rows };
}

function modelOf({ costs, lower, upper, rows }: TestProgramme) {
  const model = new Model();
  const columns = costs.map((_, column) => model.addVariable([lower[column], upper[column]]));
  const cost = model.addVariable([-Infinity, Infinity]);
  for (const row of rows)
    model.constraints.push(linear(row.weights, row.columns, row.lower === row.upper ? "=" : "<=", row.upper));
  model.constraints.push(linear([...costs, -1], [...columns, cost], "=", 0));
  model.outputs.push(...columns);
  model.objective = { variable: cost, sense: "minimize" };
  return model;
}

test("the optimum is HiGHS's, whose solution no row, cut or inference excludes", async () => {
  const highs = await loadHighs();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const random = new Random(seed);
    const programme = drawProgramme(random);
    const oracle = highsModelOf(highs, programme);
    for (const column of programme.costs.keys()) oracle.changeColIntegrality(column, 1);
    oracle.options.set({ solver: "choose", mip_rel_gap: 0 });
    expect(oracle.run().modelStatus).toBe(HIGHS_OPTIMAL);
    const known = Array.from(oracle.getSolution().colValue, (value) => Math.round(value) + 0);
    oracle.dispose();
    const solutions = solveAll(modelOf(programme), {
      seed,
      restartScale: random.pick([0.01, 1]),
      clauseCapacity: 50,
      without: random.chance(0.7) ? ["model", "activity", "deepest", "guided", "neighbourhoods", "cores"] : [],
      knownSolution: [...known.entries()],
    });
    const optimum = known.reduce((sum, value, column) => sum + programme.costs[column] * value, 0);
    expect(solutions.at(-1)?.at(-1), `seed ${seed}`).toBe(optimum);
  }
});
