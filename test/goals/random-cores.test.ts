import { expect, test } from "vitest";
import { solveFlatZinc } from "../../src/index.js";
import { Random } from "../../src/search/random.js";
import { assignmentsOf } from "../support/brute-force.js";
import { SEEDS } from "./cases.js";

const POINTS = assignmentsOf(Array(4).fill([0, 1, 2, 3]), []);

/** Four integers, with random inequalities of which the first is a constraint and the others are assumed. */
function caseOf(seed: number) {
  const random = new Random(seed);
  const weights = () => Array.from({ length: 4 }, () => random.below(7) - 3);
  const sumOf = (factors: number[], point: number[]) => factors.reduce((sum, factor, x) => sum + factor * point[x], 0);
  const rows = Array.from({ length: 3 + random.below(6) }, () => ({ factors: weights(), most: random.below(6) - 3 }));
  const costs = weights();
  const optimises = seed % 2 === 0;
  const names = rows.slice(1).map((_, row) => `b${row + 1}`);
  const items = [
    ...[0, 1, 2, 3].map((x) => `var 0..3: x${x} :: output_var`),
    "var int: cost :: output_var",
    ...names.map((name) => `var bool: ${name}`),
    `constraint int_lin_eq([${costs}, -1], [x0, x1, x2, x3, cost], 0)`,
    ...rows.map(
      ({ factors, most }, row) =>
        `constraint int_lin_le_${random.pick(["imp", "reif"])}([${factors}], [x0, x1, x2, x3], ${most}, ${row ? `b${row}` : true})`,
    ),
    ...(seed % 3 ? [`constraint fzn_assume([${names}])`] : []),
    `solve ${seed % 3 ? "" : `:: assume([${names}])`} ${optimises ? "minimize cost" : "satisfy"}`,
  ];
  const costsUnder = (assumed: string[]) => {
    const inForce = rows.filter((_, row) => row === 0 || assumed.includes(`b${row}`));
    return POINTS.filter((point) => inForce.every(({ factors, most }) => sumOf(factors, point) <= most)).map((point) =>
      sumOf(costs, point),
    );
  };
  return { text: `${items.join(";\n")};\n`, names, optimises, costsUnder };
}

test("brute force confirms that each core rules out all, or all that is better, and is minimal", async () => {
  const sizes = new Set<number>();
  for (const seed of SEEDS) {
    const { text, names, optimises, costsUnder } = caseOf(seed);
    const { solutions, core = [], output } = await solveFlatZinc(text, { seed, allSolutions: true });
    const costs = costsUnder(names);
    if (!optimises) expect(solutions.length, text).toBe(costs.length);
    if (!optimises && costs.length > 0) {
      expect(output).not.toContain("core");
      continue;
    }
    const best = Math.min(...costs);
    const members = core.filter((entry) => names.includes(entry));
    expect(core.slice(members.length), text).toEqual(costs.length > 0 ? [`cost < ${best}`] : []);
    expect(output).toContain(`%%%mzn-core: [${core.join(", ")}]\n=====`);
    const allowsBetter = (assumed: string[]) => costsUnder(assumed).some((cost) => cost < best);
    expect(allowsBetter(members), text).toBe(false);
    for (const member of members) expect(allowsBetter(members.filter((other) => other !== member)), text).toBe(true);
    sizes.add(members.length);
  }
  expect(sizes.size).toBeGreaterThan(3);
});
