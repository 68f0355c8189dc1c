import { expect, test } from "vitest";
import { Random } from "../../src/search/random.js";
import { solveItems } from "../support/flatzinc.js";
import { highsModelOf, loadHighs } from "../support/programmes.js";
import { SEEDS } from "./cases.js";

test("HiGHS confirms the goals of linear programmes, in order", async () => {
  const highs = await loadHighs();
  for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
    const random = new Random(seed);
    const columns = [...Array(3 + random.below(8)).keys()];
    const names = columns.map((column) => `x${column}`);
    // Sparse goals have many optima, which leaves the later ones something to choose.
    const weights = (density: number) => columns.map(() => (random.chance(density) ? (random.below(25) - 8) / 7 : 0));
    const rows = columns.map(() => ({ columns, weights: weights(0.6), lower: -Infinity, upper: random.below(30) / 3 }));
    const goals = [weights(0.3), weights(0.5), weights(1)];
    const floats = (numbers: number[]) => numbers.map((number) => number.toExponential(17)).join();
    const { solutions, status } = await solveItems(
      [...names.map((name) => `0.0..9.0: ${name}`), ...goals.map((_, place) => `float: g${place}`)],
      [
        ...rows.map((row) => `float_lin_le([${floats(row.weights)}], [${names}], ${floats([row.upper])})`),
        ...goals.map((goal, place) => `float_lin_eq([${floats(goal)}, -1.0], [${names}, g${place}], 0.0)`),
      ],
      ":: goal_hierarchy([max_goal(g0), max_goal(g1), max_goal(g2)]) satisfy",
      { timeLimit: 10_000 },
    );
    expect(status, `seed ${seed}`).toBe("optimal");
    for (const [place, goal] of goals.entries()) {
      const bounds = { lower: columns.map(() => 0), upper: columns.map(() => 9) };
      const model = highsModelOf(highs, { costs: goal.map((weight) => -weight), ...bounds, rows });
      model.run();
      const point = model.getSolution().colValue;
      model.dispose();
      const best = goal.reduce((sum, weight, column) => sum + weight * point[column], 0);
      expect(solutions[0][`g${place}`], `seed ${seed}, goal ${place}`).toBeCloseTo(best, 4);
      rows.push({ columns, weights: goal, lower: best - 1e-10, upper: Infinity });
    }
  }
});
