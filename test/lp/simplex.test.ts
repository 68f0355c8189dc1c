import { beforeAll, describe, expect, test } from "vitest";
import type { Highs } from "highs";
import type { Simplex } from "../../src/lp/simplex/simplex.js";
import { Random } from "../../src/search/random.js";
import {
  highsModelOf,
  type Kind,
  loadHighs,
  ProgrammeDraw,
  simplexOf,
  type TestProgramme,
} from "../support/programmes.js";

const SEEDS = Number(process.env.KALIS_SEEDS ?? 40);
const HIGHS_OPTIMAL = 7;

let highs: Highs;
beforeAll(async () => void (highs = await loadHighs()));

function optimumByHighs(programme: TestProgramme) {
  const model = highsModelOf(highs, programme);
  const values = model.run().modelStatus === HIGHS_OPTIMAL ? model.getSolution().colValue : undefined;
  model.dispose();
  return values && dot(programme.costs, values);
}

function dot(weights: number[], values: ArrayLike<number>, places = [...weights.keys()]) {
  return weights.reduce((sum, weight, term) => sum + weight * values[places[term]], 0);
}

/** The least that the costs can be, by the simplex's multipliers alone. */
function boundByMultipliers(simplex: Simplex, { lower, upper, rows }: TestProgramme, costs: number[]) {
  simplex.readDuals();
  const reduced = [...costs];
  const sizes = costs.map(Math.abs);
  let bound = 0;
  rows.forEach((row, place) => {
    const multiplier = simplex.multipliers.values[place];
    const side = multiplier > 0 ? row.lower : row.upper;
    if (!Number.isFinite(side)) return;
    bound += multiplier * side;
    row.columns.forEach((column, term) => {
      reduced[column] -= multiplier * row.weights[term];
      sizes[column] += Math.abs(multiplier * row.weights[term]);
    });
  });
  const isZero = (column: number) => Math.abs(reduced[column]) <= 1e-7 * sizes[column] + 1e-10;
  return reduced.reduce(
    (sum, cost, column) => sum + (isZero(column) ? 0 : cost * (cost > 0 ? lower : upper)[column]),
    bound,
  );
}

/** By how much a point leaves the bounds or, for a direction, the sides that have one. */
function violation({ lower, upper, rows }: TestProgramme, values: number[], isDirection: boolean) {
  const side = (bound: number) => (isDirection && Number.isFinite(bound) ? 0 : bound);
  const miss = (value: number, min: number, max: number) => Math.max(side(min) - value, value - side(max), 0);
  return Math.max(
    ...values.map((value, column) => miss(value, lower[column], upper[column]) / (1 + Math.abs(value))),
    ...rows.map(
      (row) => miss(dot(row.weights, values, row.columns), row.lower, row.upper) / Math.hypot(1, ...row.weights),
    ),
  );
}

/** Every answer must carry its own proof, and agree with HiGHS. */
function check(simplex: Simplex, programme: TestProgramme, budget: number) {
  const { costs } = programme;
  let status = simplex.solve(budget);
  for (let calls = 0; status === "unfinished" && calls < 10_000; calls++) status = simplex.solve(budget);
  const optimum = optimumByHighs(programme);
  if (optimum !== undefined) {
    const values = costs.map((_, column) => simplex.valueOf(column));
    expect(status).toBe("optimal");
    expect(violation(programme, values, false)).toBeLessThan(1e-6);
    for (const cost of [simplex.objective, dot(costs, values), boundByMultipliers(simplex, programme, costs)])
      expect(Math.abs(cost - optimum) / (1 + Math.abs(optimum))).toBeLessThan(1e-6);
  } else if (status === "unbounded") {
    const ray = costs.map((_, column) => simplex.ray[column]);
    expect(dot(costs, ray)).toBeLessThan(0);
    expect(violation(programme, ray, true)).toBeLessThan(1e-6);
  } else {
    expect(status).toBe("infeasible");
    expect(boundByMultipliers(simplex, programme, Array<number>(costs.length).fill(0))).toBeGreaterThan(0);
  }
}

function change(simplex: Simplex, programme: TestProgramme, draw: ProgrammeDraw, random: Random) {
  const { costs, lower, upper } = programme;
  for (let changes = random.below(6); changes > 0; changes--) {
    const column = random.below(costs.length);
    [lower[column], upper[column]] = draw.bounds(column);
    simplex.setBounds(column, lower[column], upper[column]);
    if (random.chance(0.1)) simplex.setCost(column, (costs[column] *= -1));
  }
  if (random.chance(0.5)) return;
  const isDropped = Uint8Array.from(programme.rows, () => Number(random.chance(0.1)));
  simplex.removeRows(isDropped);
  const added = [draw.row(), draw.row()];
  for (const row of added) simplex.addRow(row, row.lower, row.upper);
  programme.rows = [...programme.rows.filter((_, place) => isDropped[place] === 0), ...added];
}

const KINDS: Record<string, Kind> = {
  small: { size: 8, isDegenerate: false, openness: 0.2, spread: 0 },
  boxed: { size: 120, isDegenerate: false, openness: 0, spread: 0 },
  degenerate: { size: 200, isDegenerate: true, openness: 0, spread: 0 },
  open: { size: 60, isDegenerate: false, openness: 0.08, spread: 0 },
  "open and degenerate": { size: 80, isDegenerate: true, openness: 0.08, spread: 0 },
  "badly scaled": { size: 40, isDegenerate: false, openness: 0.03, spread: 2 },
};

describe("the simplex agrees with HiGHS, from cold and after changes", () => {
  test.each(Object.entries(KINDS))("on %s programmes", (_, kind) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = new Random(seed);
      const draw = new ProgrammeDraw(random, kind);
      const programme = draw.programme();
      const simplex = simplexOf(programme);
      for (let round = 0; round < 5; round++) {
        check(simplex, programme, seed % 2 === 0 ? Infinity : 2000);
        change(simplex, programme, draw, random);
      }
    }
  });
});

const DIET: TestProgramme = {
  costs: [2, 3],
  lower: [0, 0],
  upper: [10, 10],
  rows: [
    { columns: [0, 1], weights: [1, 3], lower: 6, upper: Infinity },
    { columns: [0, 1], weights: [200, 100], lower: 700, upper: Infinity },
  ],
};

test("it stops at a cut-off below the optimum", () => {
  expect(simplexOf(DIET).solve(Infinity, 8.5)).toBe("cutoff");
  expect(simplexOf(DIET).solve(Infinity, 9.5)).toBe("optimal");
});

test("a row of the inverse isolates its column", () => {
  const simplex = simplexOf(DIET);
  simplex.solve(Infinity);
  simplex.readInverseRow(1);
  expect([...simplex.multipliers.values.subarray(0, 2)]).toEqual([expect.closeTo(0.4, 12), expect.closeTo(-0.002, 12)]);
});
