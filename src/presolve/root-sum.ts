import type { Comparison, Linear, VarId } from "../model/constraint.js";
import { complement, type Domain, EMPTY, isSingleton } from "../model/domain.js";
import type { Substitution } from "./substitution.js";

/** A short linear constraint, restated over distinct roots that are not fixed. */
export interface RootSum {
  readonly roots: VarId[];
  readonly weights: number[];
  readonly constant: number;
}

/** Whether the constraint plainly has more than `limit` open roots. This is most constraints, and allocates nothing. */
function isLonger({ variables, coefficients }: Linear, substitution: Substitution, limit: number): boolean {
  let first = -1;
  let second = -1;
  for (let term = 0; term < variables.length; term++) {
    const root = substitution.rootOf(variables[term]);
    if (coefficients[term] === 0 || isSingleton(substitution.domains[root])) continue;
    if (root === first || root === second) return false;
    if (second >= 0 || (first >= 0 && limit === 1)) return true;
    if (first < 0) first = root;
    else second = root;
  }
  return false;
}

/** The restatement, if it is exact and has at most `maxTerms` terms. */
export function rootSumOf(constraint: Linear, substitution: Substitution, maxTerms: 1 | 2): RootSum | undefined {
  if (isLonger(constraint, substitution, maxTerms)) return undefined;
  const roots: VarId[] = [];
  const weights: number[] = [];
  let constant = constraint.constant;
  let magnitude = Math.abs(constant);
  for (let term = 0; term < constraint.variables.length; term++) {
    const variable = constraint.variables[term];
    const coefficient = constraint.coefficients[term];
    const root = substitution.rootOf(variable);
    const domain = substitution.domains[root];
    const isFixed = isSingleton(domain);
    const shift = coefficient * substitution.valueAt(variable, isFixed ? domain[0] : 0);
    const weight = isFixed ? 0 : coefficient * substitution.scaleOf(variable);
    constant -= shift;
    magnitude += Math.abs(shift) + Math.abs(weight);
    if (weight === 0) continue;
    const place = roots.indexOf(root);
    if (place < 0) {
      if (roots.length === maxTerms) return undefined;
      roots.push(root);
      weights.push(weight);
    } else if ((weights[place] += weight) === 0) {
      roots.splice(place, 1);
      weights.splice(place, 1);
    }
  }
  return magnitude < Number.MAX_SAFE_INTEGER ? { roots, weights, constant } : undefined;
}

/** The integers `x` for which `weight * x` compares so with `constant`. The weight is not zero. */
export function solutionsOf(weight: number, comparison: Comparison, constant: number): Domain {
  const quotient = constant / weight + 0;
  if (comparison === "=" || comparison === "!=") {
    const equal = Number.isInteger(quotient) ? [quotient, quotient] : EMPTY;
    return comparison === "=" ? equal : complement(equal);
  }
  const isStrict = comparison === "<" || comparison === ">";
  const isUpperBound = (comparison === "<" || comparison === "<=") === weight > 0;
  if (isUpperBound) return [-Infinity, isStrict ? Math.ceil(quotient) - 1 : Math.floor(quotient)];
  return [isStrict ? Math.floor(quotient) + 1 : Math.ceil(quotient) + 0, Infinity];
}
