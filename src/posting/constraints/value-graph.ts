import type { Lit } from "../../engine/literal.js";
import type { VarId } from "../../model/constraint.js";
import type { Steps } from "../../model/steps.js";
import type { Builder } from "../builder.js";

/** The most value literals that one constraint may ask for. */
const MAX_LITERALS = 2_000_000;

/** Whether every value of every variable can have a literal. */
export function areEnumerable(scope: readonly VarId[], { variables, thresholds }: Builder): boolean {
  const sizes = scope.map((variable) => variables.sizeOf(variable));
  return sizes.every((size) => size <= thresholds.enumeratedValues) && sizes.reduce((a, b) => a + b, 0) <= MAX_LITERALS;
}

const VAST_WIDTH = 2 ** 24;
const MAX_DECOMPOSED = 32;

/**
 * Whether a constraint is better off with a literal for the order of each pair. Over vast ranges,
 * clauses about bounds alone would rule out one position at a time.
 */
export function areFewAndVast(scope: readonly VarId[], { variables }: Builder): boolean {
  return scope.length <= MAX_DECOMPOSED && scope.every((variable) => variables.sizeOf(variable) > VAST_WIDTH);
}

/** A variable, by its place in the scope, and the literal that says it takes some value. */
export interface Taker {
  readonly place: number;
  readonly literal: Lit;
}

/** For each value in the enumerable scope, the variables that can take it. */
export function* takersOf(scope: readonly VarId[], { engine, variables }: Builder): Steps<Map<number, Taker[]>> {
  const takers = new Map<number, Taker[]>();
  engine.store.reserve(scope.reduce((total, variable) => total + variables.sizeOf(variable), 0));
  for (const [place, variable] of scope.entries()) {
    for (const value of variables.valuesOf(variable)) {
      if (!takers.has(value)) takers.set(value, []);
      takers.get(value)?.push({ place, literal: variables.equals(variable, value) });
    }
    yield;
  }
  return takers;
}

export function literalsOf(takers: readonly Taker[]): Lit[] {
  return takers.map(({ literal }) => literal);
}
