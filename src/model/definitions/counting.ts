import type { AllDifferent, BinPacking, Cardinality, Occurrence } from "../constraint.js";
import { contains } from "../domain.js";
import { weightedSum } from "./arithmetic.js";
import { compares, type Valuation } from "./valuation.js";

export function allDifferentHolds({ variables, except }: AllDifferent, value: Valuation): boolean {
  const counted = variables.map(value).filter((taken) => !contains(except, taken));
  return new Set(counted).size === counted.length;
}

export function occurrenceHolds({ variables, target, comparison, bound }: Occurrence, value: Valuation): boolean {
  const set = typeof target === "number" ? [value(target), value(target)] : target;
  return compares(variables.filter((x) => contains(set, value(x))).length, comparison, value(bound));
}

export function cardinalityHolds(constraint: Cardinality, value: Valuation): boolean {
  const counts = new Map(constraint.values.map((covered) => [covered, 0]));
  for (const x of constraint.variables) {
    const count = counts.get(value(x));
    if (count !== undefined) counts.set(value(x), count + 1);
    else if (constraint.closed) return false;
  }
  return constraint.values.every((covered, index) => {
    const count = counts.get(covered) ?? 0;
    return value(constraint.atLeast[index]) <= count && count <= value(constraint.atMost[index]);
  });
}

export function binPackingHolds({ bins, weights, loads, first }: BinPacking, value: Valuation): boolean {
  const chosen = bins.map((bin) => value(bin) - first);
  const weightIn = (bin: number): number | bigint => weightedSum(weights, (item) => Number(chosen[item] === bin));
  return (
    chosen.every((bin) => bin >= 0 && bin < loads.length) &&
    loads.every((load, bin) => compares(weightIn(bin), "=", value(load)))
  );
}
