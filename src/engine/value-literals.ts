import { grown } from "./arrays.js";
import { FALSE, type Lit, NONE, TRUE, type Var } from "./literal.js";
import type { Premises } from "./premises.js";
import { byLiteral, Cause, reasonOf } from "./reason.js";
import type { PerVariable, Store } from "./store.js";

/**
 * Keeps the literals `x = v` of enumerated variables in step with their bounds.
 *
 * An enumerated variable has a slot for each value of its domain, in rising order between two
 * sentinels whose values are infinite and whose literal is TRUE. Its opposite has slots too, so one
 * piece of code serves both bounds. At a fixpoint the literals outside the bounds are false, those
 * at the bounds are not, and a literal is true exactly when the variable is fixed to its value.
 */
export class ValueLiterals implements PerVariable {
  slotValue = new Float64Array(256);
  slotLiteral = new Int32Array(256);
  private slotVariable = new Int32Array(256);
  private slots = 0;
  /** Per enumerated variable: its first slot. Per Boolean of a value: that value's slot. Otherwise 0. */
  private firstSlot = new Int32Array(0);
  private lastSlot = new Int32Array(0);

  constructor(
    private readonly store: Store,
    private readonly premises: Premises,
  ) {
    store.register(this);
  }

  growTo(capacity: number): void {
    this.firstSlot = grown(this.firstSlot, capacity);
    this.lastSlot = grown(this.lastSlot, capacity);
  }

  /** Ties plain Booleans that serve no other variable to the rising `values` that `x` may take. */
  enumerate(x: Var, values: readonly number[], literals: readonly Lit[]): void {
    this.addSlot(x, -Infinity, TRUE);
    this.firstSlot[x] = this.slots;
    for (let index = 0; index < values.length; index++) {
      this.firstSlot[literals[index]] = this.firstSlot[literals[index] ^ 1] = this.slots;
      this.addSlot(x, values[index], literals[index]);
    }
    this.lastSlot[x] = this.slots - 1;
    this.addSlot(x, Infinity, TRUE);
    this.addSlot(x ^ 1, -Infinity, TRUE);
    this.firstSlot[x ^ 1] = this.slots;
    for (let index = values.length - 1; index >= 0; index--) this.addSlot(x ^ 1, 0 - values[index], literals[index]);
    this.lastSlot[x ^ 1] = this.slots - 1;
    this.addSlot(x ^ 1, Infinity, TRUE);
  }

  isEnumerated(x: Var): boolean {
    return this.lastSlot[x] !== 0;
  }

  isValueLiteral(literal: Lit): boolean {
    return this.firstSlot[literal] !== 0 && this.lastSlot[literal] === 0;
  }

  /** The variable that a value literal, of either sign, speaks of. */
  variableOf(literal: Lit): Var {
    return this.slotVariable[this.firstSlot[literal]];
  }

  valueOf(literal: Lit): number {
    return this.slotValue[this.firstSlot[literal]];
  }

  /** The first slot of an enumerated variable whose value is at least `value`. */
  slotFrom(x: Var, value: number): number {
    const values = this.slotValue;
    let low = this.firstSlot[x];
    let high = this.lastSlot[x] + 1;
    const offset = value - values[low];
    if (offset <= 0) return low;
    if (offset < high - low && values[low + (offset | 0)] === value) return low + (offset | 0);
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The literal `x = value`; FALSE if that is no value of `x`, and NONE if `x` is not enumerated. */
  literalOf(x: Var, value: number): Lit {
    if (!this.isEnumerated(x)) return NONE;
    const slot = this.slotFrom(x, value);
    return this.slotValue[slot] === value ? this.slotLiteral[slot] : FALSE;
  }

  /** States that `x` has its fixed value, in one premise if possible. */
  explainFixed(x: Var): void {
    const literal = this.literalOf(x, this.store.min(x));
    if (literal !== NONE && this.store.isTrue(literal)) this.premises.holds(literal);
    else this.premises.bounds(x);
  }

  /** Draws the consequences of an event on an enumerated variable or on a value literal. */
  channel(x: Var, event: number): boolean {
    if (this.isEnumerated(x)) return this.onBound(x, event);
    const slot = this.firstSlot[x];
    return this.slotLiteral[slot] === x ? this.onValueTaken(slot) : this.onValueRemoved(slot);
  }

  /** Moves the lower bound of `x` up to a value that remains, and notices when that fixes `x`. */
  settle(x: Var): boolean {
    return this.settleFrom(x, this.slotFrom(x, this.store.min(x)));
  }

  explainExcluded(slot: number): void {
    this.premises.atLeast(this.slotVariable[slot], this.slotValue[slot] + 1);
  }

  explainReached(slot: number): void {
    this.premises.atLeast(this.slotVariable[slot], this.slotValue[slot]);
    this.premises.atMost(this.slotVariable[slot], this.slotValue[slot]);
  }

  explainSkipped(firstSkipped: number, bound: number): void {
    this.explainExcluded(firstSkipped - 1);
    for (let slot = firstSkipped; this.slotValue[slot] < bound; slot++) this.premises.fails(this.slotLiteral[slot]);
  }

  private onBound(x: Var, event: number): boolean {
    const { store, slotValue, slotLiteral } = this;
    const bound = store.trail.newBound[event];
    let slot = this.slotFrom(x, store.trail.oldBound[event]);
    for (; slotValue[slot] < bound; slot++) {
      if (!store.assign(slotLiteral[slot] ^ 1, reasonOf(Cause.ValueExcluded, slot))) return false;
    }
    return store.lastEvent[x] !== event || this.settleFrom(x, slot);
  }

  private onValueTaken(taken: number): boolean {
    const { store, slotValue, slotLiteral } = this;
    const x = this.slotVariable[taken];
    const reason = byLiteral(slotLiteral[taken]);
    const min = store.min(x);
    const max = store.max(x);
    if (!store.setMin(x, slotValue[taken], reason) || !store.setMax(x, slotValue[taken], reason)) return false;
    // The bounds would remove the other values too, but this reason is shorter.
    for (let slot = taken - 1; slotValue[slot] >= min; slot--) {
      if (!store.assign(slotLiteral[slot] ^ 1, reason)) return false;
    }
    for (let slot = taken + 1; slotValue[slot] <= max; slot++) {
      if (!store.assign(slotLiteral[slot] ^ 1, reason)) return false;
    }
    return true;
  }

  private onValueRemoved(slot: number): boolean {
    const x = this.slotVariable[slot];
    const value = this.slotValue[slot];
    if (value === this.store.min(x)) return this.settleFrom(x, slot);
    return value !== this.store.max(x) || this.settle(x ^ 1);
  }

  private settleFrom(x: Var, first: number): boolean {
    const store = this.store;
    let slot = first;
    while (store.isFalse(this.slotLiteral[slot])) slot++;
    const value = this.slotValue[slot];
    if (value > store.min(x)) return store.setMin(x, value, reasonOf(Cause.ValuesSkipped, first));
    return value < store.max(x) || store.assign(this.slotLiteral[slot], reasonOf(Cause.ValueReached, slot));
  }

  private addSlot(x: Var, value: number, literal: Lit): void {
    const slot = this.slots++;
    if (slot === this.slotValue.length) {
      this.slotValue = grown(this.slotValue, 2 * slot);
      this.slotLiteral = grown(this.slotLiteral, 2 * slot);
      this.slotVariable = grown(this.slotVariable, 2 * slot);
    }
    this.slotValue[slot] = value;
    this.slotLiteral[slot] = literal;
    this.slotVariable[slot] = x;
  }
}
