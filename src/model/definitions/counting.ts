import { contains } from "../domain.js";
import { COMPARISON, FILTERING, FLAG, NUMBER, NUMBERS, SET, VARIABLE, VARIABLE_OR_SET, VARIABLES } from "../fields.js";
import { weightedSum } from "./arithmetic.js";
import { kind } from "./kind.js";
import { compares } from "./valuation.js";

export const COUNTING_KINDS = {
  /** No two variables share a value outside `except`. */
  allDifferent: kind({ variables: VARIABLES, except: SET, filtering: FILTERING }, ({ variables, except }, value) => {
    const counted = variables.map(value).filter((taken) => !contains(except, taken));
    return new Set(counted).size === counted.length;
  }),

  /** The number of variables that equal `target`, or lie in it, compares so with `bound`. */
  occurrence: kind(
    { variables: VARIABLES, comparison: COMPARISON, bound: VARIABLE, target: VARIABLE_OR_SET },
    ({ variables, target, comparison, bound }, value) => {
      const set = typeof target === "number" ? [value(target), value(target)] : target;
      return compares(variables.filter((x) => contains(set, value(x))).length, comparison, value(bound));
    },
  ),

  /** `values[i]` is taken between `atLeast[i]` and `atMost[i]` times. If `closed`, no other value is taken. */
  cardinality: kind(
    {
      variables: VARIABLES,
      values: NUMBERS,
      atLeast: VARIABLES,
      atMost: VARIABLES,
      closed: FLAG,
      filtering: FILTERING,
    },
    (constraint, value) => {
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
    },
  ),

  /** The variables take exactly `count` distinct values. */
  distinctValues: kind(
    { variables: VARIABLES, count: VARIABLE },
    ({ variables, count }, value) => new Set(variables.map(value)).size === value(count),
  ),

  /** Item `i` goes into bin `bins[i]`, numbered from `first`, and each load is the weight in its bin. */
  binPacking: kind(
    { bins: VARIABLES, weights: NUMBERS, loads: VARIABLES, first: NUMBER },
    ({ bins, weights, loads, first }, value) => {
      const contents = loads.map((): number[] => []);
      for (const [item, bin] of bins.entries()) {
        const chosen = value(bin) - first;
        if (chosen < 0 || chosen >= loads.length) return false;
        contents[chosen].push(weights[item]);
      }
      const totals = contents.map((content) => weightedSum(content, () => 1));
      return loads.every((load, bin) => compares(totals[bin], "=", value(load)));
    },
  ),
};
