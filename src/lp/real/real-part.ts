import { type Lit, NONE, TRUE, type Var } from "../../engine/literal.js";
import type { RealFunctionName } from "../../model/constraint.js";
import { type Steps, stepThrough } from "../../model/steps.js";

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

  standIn(x: Var): Var {
    const integer = this.integerOf.get(x & ~1);
    return integer === undefined ? x : integer ^ (x & 1);
  }

  /** The even sides of all that is mentioned here, guards too, and of an objective unless that is NONE. */
  *variablesWith(objective: Var): Steps<Var[]> {
    const mentioned = new Set<Var>();
    const mention = (x: Var): void => void mentioned.add(this.standIn(x) & ~1);
    yield* stepThrough(this.sums, ({ variables, guard }) => {
      variables.forEach(mention);
      if (guard !== TRUE) mention(guard);
    });
    yield* stepThrough(this.functions, ({ operands, result }) => {
      [...operands, result].forEach(mention);
    });
    if (objective !== NONE) mention(objective);
    return [...mentioned];
  }
}
