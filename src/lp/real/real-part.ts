import type { Lit, Var } from "../../engine/literal.js";
import type { RealFunctionName } from "../../model/constraint.js";

/** `guard -> lower <= sum(weights[i] * variables[i]) <= upper`, in reals rather than cells. */
export interface GuardedSum {
  readonly variables: readonly Var[];
  readonly weights: readonly number[];
  readonly lower: number;
  readonly upper: number;
  readonly guard: Lit;
  /** A strict sum has only an upper bound, which it must stay below. */
  readonly isStrict?: boolean;
}

/** `guard -> result = name(operands)`. */
export interface GuardedFunction {
  readonly name: RealFunctionName;
  readonly operands: readonly Var[];
  readonly result: Var;
  readonly guard: Lit;
}

/** What the posted constraints say about the floats, as their relaxation needs it. */
export class RealPart {
  readonly sums: GuardedSum[] = [];
  readonly functions: GuardedFunction[] = [];
  /** Weighted sums of products that other sums bound from below by squares, and the floats that were made for that. */
  readonly convexSums: ReadonlyMap<Var, number>[] = [];
  readonly auxiliaries = new Set<Var>();
  /** The floats that equal an integer, which stands in for them. */
  readonly integerOf = new Map<Var, Var>();
}
