import { describe, expect, test } from "vitest";
import { Random } from "../../src/search/random.js";
import { solveItems } from "../support/flatzinc.js";
import { stopAfter } from "../support/floats/stop-after.js";
import { literal, upTo } from "../support/floats/writer.js";

async function statusOf(variables: string[], constraints: string[]) {
  return (await solveItems(variables, constraints, "satisfy", { signal: stopAfter(150) })).status;
}

describe("floats with no bounds", () => {
  const free = ["float: x", "float: y"];

  test("are not refuted by rows that meet only far out", async () => {
    const rows = ["float_lin_le([-1.0, 1.0], [x, y], -1.0)", "float_lin_le([1.0, -1.000000000001], [x, y], 0.0)"];
    expect(await statusOf(free, rows)).not.toBe("unsatisfiable");
  });

  test("are refuted by rows that are parallel as they are written", async () => {
    const rows = ["float_lin_le([0.1, 0.3], [x, y], 1.0)", "float_lin_le([-1.0, -3.0], [x, y], -20.0)"];
    expect(await statusOf(free, rows)).toBe("unsatisfiable");
  });

  test.each(upTo(0, 5))("are refuted by a long sum of rows (%d)", async (seed) => {
    const random = new Random(seed);
    const names = upTo(1, 80).map((column) => `x${column}`);
    const row = (thirds: number[], limit: number) =>
      `float_lin_le([${thirds.map((third) => literal(third / 3)).join()}], [${names.join()}], ${literal(limit)})`;
    const opposite = names.map(() => 0);
    let total = 0;
    const rows = upTo(0, 59).map((own) => {
      const thirds = names.map((_, column) => (column === own || random.chance(0.06) ? random.below(199) - 99 : 0));
      const [multiplier, limit] = [1 + random.below(9), random.below(20)];
      thirds.forEach((third, column) => (opposite[column] -= multiplier * third));
      total += multiplier * limit;
      return row(thirds, limit);
    });
    const variables = names.map((name) => `float: ${name}`);
    expect(await statusOf(variables, [...rows, row(opposite, -total - 1)])).toBe("unsatisfiable");
  });
});

test.each([
  ["0.0006666667", "feasible"],
  ["0.000666668", "unsatisfiable"],
])("three of %s make 0.002 only if that is right to seven digits: %s", async (share, status) => {
  expect(await statusOf(["3.0..5.0: x"], [`float_lin_le([${share}], [x], 0.002)`])).toBe(status);
});
