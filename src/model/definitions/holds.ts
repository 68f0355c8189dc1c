import { type Constraint, entryFor, type PerKind, type Reified } from "../constraint.js";
import { contains } from "../domain.js";
import { argExtremumHolds, arithmeticHolds, extremumHolds, linearHolds } from "./arithmetic.js";
import { allDifferentHolds, binPackingHolds, cardinalityHolds, occurrenceHolds } from "./counting.js";
import { realFunctionHolds, realLinearHolds } from "./reals.js";
import { cumulativeHolds, disjunctiveHolds, noOverlapHolds } from "./scheduling.js";
import {
  circuitHolds,
  elementHolds,
  inverseHolds,
  lexicographicHolds,
  regularHolds,
  sequentialPrecedenceHolds,
  tourHolds,
  valuePrecedenceHolds,
} from "./sequences.js";
import { isTrue, type Valuation } from "./valuation.js";

function reifiedHolds({ literal, constraint, bothWays }: Reified, value: Valuation): boolean {
  return isTrue(literal, value) ? holds(constraint, value) : !bothWays || !holds(constraint, value);
}

const DEFINITIONS: PerKind<[Valuation], boolean> = {
  clause: (c, value) => c.literals.some((literal) => isTrue(literal, value)),
  parity: (c, value) => c.literals.filter((literal) => isTrue(literal, value)).length % 2 === 1,
  reified: reifiedHolds,
  conjunction: (c, value) => c.constraints.every((part) => holds(part, value)),
  linear: linearHolds,
  member: (c, value) => contains(c.set, value(c.variable)),
  arithmetic: arithmeticHolds,
  absolute: (c, value) => Math.abs(value(c.variable)) === value(c.result),
  extremum: extremumHolds,
  argExtremum: argExtremumHolds,
  element: elementHolds,
  table: (c, value) => c.rows.some((row) => c.variables.every((x, column) => value(x) === row[column])),
  predicate: (c, value) => c.test(c.variables.map(value)),
  regular: regularHolds,
  allDifferent: allDifferentHolds,
  occurrence: occurrenceHolds,
  cardinality: cardinalityHolds,
  distinctValues: (c, value) => new Set(c.variables.map(value)).size === value(c.count),
  binPacking: binPackingHolds,
  circuit: circuitHolds,
  tour: tourHolds,
  inverse: inverseHolds,
  lexicographic: lexicographicHolds,
  valuePrecedence: valuePrecedenceHolds,
  sequentialPrecedence: sequentialPrecedenceHolds,
  cumulative: cumulativeHolds,
  disjunctive: disjunctiveHolds,
  noOverlap: noOverlapHolds,
  realLinear: realLinearHolds,
  realFunction: realFunctionHolds,
};

/** What a constraint means. The definitions share no code with the propagators, which they check. */
export function holds(constraint: Constraint, value: Valuation): boolean {
  return entryFor(DEFINITIONS, constraint)(constraint, value);
}
