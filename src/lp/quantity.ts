// A quantity is an integer or a literal of any kind. As with the engine's Booleans, its odd side is its negative.
import type { Engine } from "../engine/engine.js";
import { boundOfTruth, type Var } from "../engine/literal.js";
import type { Store } from "../engine/store.js";

export function minOfQuantity(store: Store, side: Var): number {
  if (store.isInteger(side)) return store.min(side);
  return boundOfTruth(side) - (store.isTrue(side) ? 0 : 1);
}

export function maxOfQuantity(store: Store, side: Var): number {
  return 0 - minOfQuantity(store, side ^ 1);
}

export function rootMinOfQuantity(store: Store, side: Var): number {
  if (store.isInteger(side)) return store.rootMin(side);
  return boundOfTruth(side) - (store.isRootTrue(side) ? 0 : 1);
}

export function rootMaxOfQuantity(store: Store, side: Var): number {
  return 0 - rootMinOfQuantity(store, side ^ 1);
}

/** Opens a level with the decision `side >= least`, which must narrow the quantity and not empty it. */
export function decideQuantity(engine: Engine, side: Var, least: number): void {
  if (engine.store.isInteger(side)) engine.decide(side, least);
  else engine.decideLiteral(side);
}

/** The value of a quantity's even side in a solution, which is given as the lower bounds of the engine's variables. */
export function valueOfQuantity(store: Store, quantity: Var, solution: Float64Array): number {
  return store.isInteger(quantity)
    ? solution[quantity]
    : Number(solution[store.owner[quantity]] >= store.threshold[quantity]);
}
