import { commonDivisor } from "../../model/divisor.js";
import type { ExactSum } from "../relaxation/exact-sum.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import { Row } from "../row.js";
import { MIN_EFFICACY } from "./separator.js";

/** Larger weights would make the simplex unstable, and leave certificates too few digits for their multipliers. */
const MAX_WEIGHT = 2 ** 16;

/** Makes a row of an exact inequality, with small weights, and adds it to the cuts if it still cuts the optimum off. */
export function finishCut(
  cut: ExactSum,
  origin: string,
  { columns: bounds, values }: Relaxation,
  found: Row[],
): boolean {
  const { indices, values: given, size } = cut.terms;
  const { lower, upper } = bounds;
  if (!cut.isExact) return false;
  const unit = unitFor(cut, lower, upper);
  const columns: number[] = [];
  const weights: number[] = [];
  let { limit } = cut;
  for (let term = 0; term < size; term++) {
    const column = indices[term];
    if (Math.abs(given[column]) < 1) continue;
    // What is rounded off a weight is paid for at the bound that the column is near, where it costs nothing.
    const isLow = values[column] - lower[column] <= upper[column] - values[column];
    const rounded =
      lower[column] === upper[column] ? 0 : isLow ? Math.floor(given[column] / unit) : Math.ceil(given[column] / unit);
    limit -= (given[column] - unit * rounded) * (isLow ? lower[column] : upper[column]);
    if (rounded === 0) continue;
    columns.push(column);
    weights.push(rounded);
  }
  bounds.store.work += 3 * size;
  limit = shrinkWeights(columns, weights, Math.floor(limit / unit), lower, upper);
  const divisor = commonDivisor(weights);
  if (divisor > 1) for (let term = 0; term < weights.length; term++) weights[term] /= divisor;
  const row = new Row(columns, weights, -Infinity, Math.floor(limit / divisor), origin);
  const isUseful = columns.length > 0 && row.efficacyAt(row.activity(values)) >= MIN_EFFICACY;
  if (isUseful) found.push(row);
  return isUseful;
}

/** A power of two to divide the weights by. */
function unitFor({ terms: { indices, values, size } }: ExactSum, lower: Float64Array, upper: Float64Array): number {
  let largest = 0;
  for (let term = 0; term < size; term++)
    if (lower[indices[term]] < upper[indices[term]]) largest = Math.max(largest, Math.abs(values[indices[term]]));
  return largest <= MAX_WEIGHT ? 1 : 2 ** Math.ceil(Math.log2(largest / MAX_WEIGHT));
}

/** No weight need be larger than the most by which the row can be broken. Returns the new limit. */
function shrinkWeights(
  columns: readonly number[],
  weights: number[],
  limit: number,
  lower: Float64Array,
  upper: Float64Array,
): number {
  const highestOf = (term: number): number => (weights[term] > 0 ? upper[columns[term]] : -lower[columns[term]]);
  let excess = -limit;
  for (let term = 0; term < columns.length; term++) excess += Math.abs(weights[term]) * highestOf(term);
  let shrunk = limit;
  for (let term = 0; term < columns.length && excess > 0; term++) {
    if (Math.abs(weights[term]) <= excess) continue;
    shrunk -= (Math.abs(weights[term]) - excess) * highestOf(term);
    weights[term] = Math.sign(weights[term]) * excess;
  }
  return shrunk;
}
