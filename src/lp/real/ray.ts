import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import type { Store } from "../../engine/store.js";
import type { Layout } from "./layout.js";
import { activityOf, RealProgramme, type Row, sizeOf } from "./programme.js";

const BUDGET = 2e7;

function keepsTo(row: Row, ray: Float64Array): boolean {
  const change = activityOf(row, ray);
  return Math.max(row.lower - change, change - row.upper) <= RELATIVE_TOLERANCE * sizeOf(row, ray);
}

/**
 * Whether the objective falls for ever along some straight line from a solution, given as lower bounds. Only the
 * columns that `mayMove` do so, which must be floats that the rows say everything about. The simplex suggests
 * the direction, and it is checked here against each row and bound.
 */
export function hasEndlessRay(
  layout: Layout,
  store: Store,
  solution: Float64Array,
  mayMove: (column: number) => boolean,
): boolean {
  const { columns, costs, scales } = layout;
  const cone = new RealProgramme(scales);
  for (let column = 0; column < columns.length; column++) {
    if (mayMove(column) && columns.declared[2 * column] === -Infinity) cone.lower[column] = -scales[column];
    if (mayMove(column) && columns.declared[2 * column + 1] === -Infinity) cone.upper[column] = scales[column];
  }
  for (const { columns: terms, weights, least, most, conditions } of layout.rows) {
    if (conditions.some(([x, bound]) => solution[x] < bound)) continue;
    cone.addRow({ columns: terms, weights, lower: least > -Infinity ? 0 : least, upper: most < Infinity ? 0 : most });
  }
  cone.setCosts(costs);
  const cost = { columns: [...costs.keys()], weights: [...costs], lower: 0, upper: Infinity };
  const isEndless = (): boolean => {
    const ray = cone.values.map((value, column) => Math.min(Math.max(value, cone.lower[column]), cone.upper[column]));
    return ray.every(Number.isFinite) && !keepsTo(cost, ray) && cone.rows.every((row) => keepsTo(row, ray));
  };
  cone.solve(BUDGET);
  const isFound = isEndless() || (cone.refine(BUDGET) === "optimal" && isEndless());
  store.work += cone.work;
  return isFound;
}
