import type { Engine } from "../../engine/engine.js";
import { NONE, TRUE, type Var } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";
import { formulate } from "../formulation/formulate.js";
import type { LinearRecord } from "../record.js";
import type { GuardedSum } from "./real-part.js";

/**
 * The rows that the relaxation of an integer model would have, around the integers and literals that
 * float constraints mention. Call at the root, once the value encoding is finished.
 */
export function* integerSumsAround(
  anchors: readonly Var[],
  record: LinearRecord,
  engine: Engine,
  reals: ReadonlySet<Var>,
): Steps<GuardedSum[]> {
  if (!record.isOpen || anchors.length === 0 || engine.inconsistent) return [];
  const { columns, rows } = yield* formulate(engine, record, NONE, anchors);
  const { leaders } = columns.drafter;
  const sums: GuardedSum[] = [];
  const add = (quantities: readonly Var[], weights: readonly number[], lower: number, upper: number): void => {
    // A sum of cells says nothing about the reals in them.
    if (quantities.some((quantity) => reals.has(quantity))) return;
    const variables = quantities.map((x) => (engine.store.isInteger(x) ? x : engine.watchable(x)));
    // A literal that has become false is FALSE, which as a number is -1.
    const shift = variables.reduce((sum, x, term) => sum + (x & 1) * weights[term], 0);
    sums.push({ variables, weights, lower: lower - shift, upper: upper - shift, guard: TRUE });
  };
  for (const row of rows)
    add(
      row.columns.map((column) => columns.quantities[column]),
      row.weights,
      row.lower,
      row.upper,
    );
  for (const anchor of anchors) {
    const isNegated = leaders[anchor] & 1;
    if (leaders[anchor] !== anchor) add([anchor, leaders[anchor] & ~1], [1, 2 * isNegated - 1], isNegated, isNegated);
  }
  return sums;
}
