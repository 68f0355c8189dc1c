// Constraints on floats. Cells are ordered as their reals are, so those that only select among floats are the integer
// ones. They also get linear forms here, which is all that the linear relaxation sees.
import type { Comparison, Constraint, RealLinear, VarId } from "./constraint.js";
import { BOOLEAN, type Domain, isSingleton } from "./domain.js";
import type { Model } from "./model.js";
import { MAX_CELL } from "./real-grid.js";
import { clause, conjunction, iff, implies, member } from "./shorthand.js";

export const ALL_CELLS: Domain = [-MAX_CELL, MAX_CELL];

/** Repeated variables are merged, so that terms which cancel add nothing to the tolerance. */
export function realSum(
  coefficients: readonly number[],
  variables: readonly VarId[],
  comparison: Comparison,
  constant = 0,
): RealLinear {
  const weightOf = new Map<VarId, number>();
  variables.forEach((variable, term) => weightOf.set(variable, (weightOf.get(variable) ?? 0) + coefficients[term]));
  for (const [variable, weight] of weightOf) if (weight === 0) weightOf.delete(variable);
  return {
    kind: "realLinear",
    coefficients: [...weightOf.values()],
    variables: [...weightOf.keys()],
    comparison,
    constant,
  };
}

/** `sign * result` is at least each `weight * variable`, and some Boolean says which it equals. */
function reaches(
  sign: number,
  result: VarId,
  terms: readonly [weight: number, variable: VarId][],
  model: Model,
): Constraint[] {
  const selectors = terms.map(() => model.addVariable(BOOLEAN));
  const compared = (term: number, relation: Comparison): Constraint =>
    realSum([sign, -terms[term][0]], [result, terms[term][1]], relation);
  return [
    clause(selectors),
    ...selectors.flatMap((selector, term) => [compared(term, ">="), implies(selector, compared(term, "<="))]),
  ];
}

/** A new float that is the largest of the variables if `sign` is 1, and the smallest if it is -1. */
export function realExtremum(sign: 1 | -1, variables: readonly VarId[], model: Model): VarId {
  const result = model.addReal(ALL_CELLS);
  const terms = variables.map((variable): [number, VarId] => [sign, variable]);
  model.constraints.push(
    conjunction([{ kind: "extremum", sign, variables, result }, ...reaches(sign, result, terms, model)]),
  );
  return result;
}

/** A new float that is the absolute value of the variable. */
export function realAbsolute(variable: VarId, model: Model): VarId {
  const result = model.addReal(ALL_CELLS);
  const terms = [1, -1].map((sign): [number, VarId] => [sign, variable]);
  model.constraints.push(conjunction([{ kind: "absolute", variable, result }, ...reaches(1, result, terms, model)]));
  return result;
}

/** `result`, which nothing else defines, is the entry at `index`, counted from 1. */
export function realElement(index: VarId, entries: readonly VarId[], result: VarId, model: Model): Constraint {
  const subscripts = [{ index, first: 1, length: entries.length }];
  const isTable = entries.every((entry) => isSingleton(model.domains[entry]));
  const cases = (isTable ? [] : entries).flatMap((entry, place) => {
    const isSelected = model.addVariable(BOOLEAN);
    return [
      iff(isSelected, member(index, [place + 1, place + 1])),
      implies(isSelected, realSum([1, -1], [entry, result], "=")),
    ];
  });
  return conjunction([{ kind: "element", subscripts, entries, result }, ...cases]);
}
