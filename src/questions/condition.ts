import type { Literal, VarId } from "../model/constraint.js";
import { variableOf } from "../model/shorthand.js";

/** `min <= variable <= max`. Either end may be infinite. A float's ends are numbers, not cells. */
export interface Condition {
  readonly variable: VarId;
  readonly min: number;
  readonly max: number;
}

export function atLeast(variable: VarId, min: number): Condition {
  return { variable, min, max: Infinity };
}

export function atMost(variable: VarId, max: number): Condition {
  return { variable, min: -Infinity, max };
}

export function equalTo(variable: VarId, value: number): Condition {
  return { variable, min: value, max: value };
}

export function holding(literal: Literal): Condition {
  return literal < 0 ? atMost(variableOf(literal), 0) : atLeast(literal, 1);
}
