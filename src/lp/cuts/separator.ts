import type { Row } from "../row.js";

/** Finds rows that every solution satisfies and the relaxation's optimum does not. It relies on root bounds alone. */
export interface Separator {
  readonly name: string;
  /** Call at an optimum. It stops once the engine's work passes the limit. */
  separate(found: Row[], workLimit: number): void;
}

/** A value this close to an integer, or to a bound, counts as being there. */
export const EPSILON = 1e-6;
/** A cut must be at least this far from the optimum. */
export const MIN_EFFICACY = 1e-3;

export function fractionalityOf(value: number): number {
  return Math.abs(value - Math.round(value));
}
