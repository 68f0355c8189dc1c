import type { Comparison, Literal, VarId } from "../fields.js";

/** The value of each variable. */
export type Valuation = (variable: VarId) => number;

export function isTrue(literal: Literal, value: Valuation): boolean {
  return literal < 0 ? value(~literal) === 0 : value(literal) === 1;
}

export function compares(left: number | bigint, comparison: Comparison, right: number): boolean {
  if (left < right) return comparison === "<" || comparison === "<=" || comparison === "!=";
  if (left > right) return comparison === ">" || comparison === ">=" || comparison === "!=";
  return comparison === "=" || comparison === "<=" || comparison === ">=";
}

export function everyPair<T>(items: readonly T[], test: (a: T, b: T) => boolean): boolean {
  return items.every((a, index) => items.every((b, other) => other <= index || test(a, b)));
}
