/**
 * Corrects the last digits of multipliers, so that coefficients which nearly cancel do so as well as they can.
 * It is conjugate gradients on the least-squares problem, in shares of each multiplier and of each coefficient's parts.
 * Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems", 1952.
 */
import { activityOf, type Row } from "./programme.js";

const MAX_STEPS = 300;
/** A residual this small is about what storing the multipliers as doubles leaves. */
const SETTLED = 2 ** -50;

function squaredLength(vector: Float64Array): number {
  return vector.reduce((sum, value) => sum + value * value, 0);
}

/** The weighted rows should add up to `wanted` more than they do, in the columns whose `units` are finite. */
export function polished(
  rows: readonly Row[],
  multipliers: readonly number[],
  wanted: Float64Array,
  units: Float64Array,
): number[] {
  const parts = rows.map((row, place): Row => {
    const columns = multipliers[place] === 0 ? [] : row.columns;
    const weights = columns.map((column, term) => (multipliers[place] * row.weights[term]) / units[column]);
    return { columns, weights, lower: 0, upper: 0 };
  });
  const residual = wanted.map((value, column) => value / units[column]);
  const shares = new Float64Array(rows.length);
  let direction = shares.slice();
  for (
    let step = 0, lastSlope = Infinity;
    step < MAX_STEPS && residual.some((value) => Math.abs(value) > SETTLED);
    step++
  ) {
    const gradient = Float64Array.from(parts, (row) => activityOf(row, residual));
    const slope = squaredLength(gradient);
    direction = direction.map((value, place) => gradient[place] + (slope / lastSlope) * value);
    lastSlope = slope;
    const effect = new Float64Array(residual.length);
    parts.forEach(({ columns, weights }, place) => {
      columns.forEach((column, term) => (effect[column] += direction[place] * weights[term]));
    });
    const length = slope / squaredLength(effect);
    if (!Number.isFinite(length)) break;
    direction.forEach((value, place) => (shares[place] += length * value));
    effect.forEach((value, column) => (residual[column] -= length * value));
  }
  return multipliers.map((multiplier, place) => multiplier + multiplier * shares[place]);
}
