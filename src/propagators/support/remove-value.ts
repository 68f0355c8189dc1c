import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";

/** Whether `x` can still take the value. */
export function mayTake({ store, values }: Engine, x: Var, value: number): boolean {
  if (value < store.min(x) || value > store.max(x)) return false;
  const literal = values.literalOf(x, value);
  return literal === NONE || !store.isFalse(literal);
}

/** Whether removing the value would show: a variable that is not enumerated can lose only its bounds. */
export function isRemovable(engine: Engine, x: Var, value: number): boolean {
  const { store, values } = engine;
  return values.isEnumerated(x) ? mayTake(engine, x, value) : value === store.min(x) || value === store.max(x);
}

/** Removes a removable value because of the premises listed so far. */
export function removeValue({ store, values, premises }: Engine, x: Var, value: number): boolean {
  if (values.isEnumerated(x)) return store.assign(values.literalOf(x, value) ^ 1, premises.seal());
  const side = value === store.min(x) ? x : x ^ 1;
  premises.min(side);
  return store.setMin(side, store.min(side) + 1, premises.seal());
}
