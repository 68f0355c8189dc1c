import { NONE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { leastIn, MAX_CELL, realOf, TINY } from "../../model/real-grid.js";
import type { RealProgramme } from "./programme.js";

/** A column's lower bound is its side `2 * column`, and the lower bound of its negation is the next. */
export type Side = number;

/** A bound this large would swamp the other digits of a basis, so it waits until it is needed. */
const HUGE = 1e13;
/** Propagation blurs a bound by this share. */
export const BLUR = 64 * RELATIVE_TOLERANCE;

/**
 * The variables of the relaxation, and the bounds that it holds them to.
 *
 * The bounds that propagation finds for a float mostly repeat what the rows say, less exactly. So a lazy
 * column keeps its declared bounds, which need no explanation, until a solution breaks those of the store.
 */
export class Columns {
  readonly placeOf = new Map<Var, number>();
  readonly isReal: Uint8Array;
  readonly isEager: Uint8Array;
  /** Per side: the bound that holds whatever the search does. */
  readonly declared: Float64Array;
  /** Per side: the bound in use, and the store's bound that it stands for, or -Infinity if it is the declared one. */
  readonly held: Float64Array;
  readonly heldFor: Float64Array;
  /** The objective's cut-off is left out while it is open, so that a hopeless node still has duals. */
  private readonly cutOff: Side;

  /** `objective` is a signed variable to minimise, or NONE. */
  constructor(
    private readonly store: Store,
    readonly variables: readonly Var[],
    isReal: (x: Var) => boolean,
    objective: Var,
  ) {
    variables.forEach((x, column) => this.placeOf.set(x, column));
    this.isReal = Uint8Array.from(variables, (x) => Number(isReal(x)));
    this.isEager = new Uint8Array(variables.length);
    this.declared = Float64Array.from({ length: 2 * variables.length }, (_, side) => this.storeBound(side));
    this.held = new Float64Array(this.declared.length).fill(-Infinity);
    this.heldFor = this.held.slice();
    this.cutOff = this.sideOf(objective ^ 1);
  }

  get length(): number {
    return this.variables.length;
  }

  /** NONE if the variable has no column. */
  sideOf(x: Var): Side {
    const column = this.placeOf.get(x & ~1);
    return column === undefined ? NONE : 2 * column + (x & 1);
  }

  variableOf(side: Side): Var {
    return this.variables[side >> 1] ^ (side & 1);
  }

  isFixed(column: number): boolean {
    return this.store.isFixed(this.variables[column]);
  }

  storeBound(side: Side): number {
    const min = this.store.min(this.variableOf(side));
    return this.isReal[side >> 1] === 0 ? min : min === -MAX_CELL ? -Infinity : realOf(min);
  }

  min(column: number): number {
    return this.storeBound(2 * column);
  }

  max(column: number): number {
    return 0 - this.storeBound(2 * column + 1);
  }

  /** These three are rounded outwards. */
  rootMin(column: number): number {
    return this.rootBound(2 * column);
  }

  rootMax(column: number): number {
    return 0 - this.rootBound(2 * column + 1);
  }

  rootReach(column: number): number {
    return Math.max(-this.rootMin(column), this.rootMax(column));
  }

  private rootBound(side: Side): number {
    const min = this.store.rootMin(this.variableOf(side));
    return this.isReal[side >> 1] === 0 ? min : min === -MAX_CELL ? -Infinity : leastIn(min);
  }

  /** Brings the bounds up to date with the store. Returns whether any has changed. */
  read(): boolean {
    const { store, held, heldFor, declared } = this;
    let hasChanged = false;
    for (let side = 0; side < held.length; side++) {
      const min = store.min(this.variableOf(side));
      if (min === heldFor[side]) continue;
      const before = held[side];
      if (min < heldFor[side] || before === -Infinity) {
        held[side] = declared[side] > -HUGE ? declared[side] : -Infinity;
        heldFor[side] = -Infinity;
      }
      if (this.isEager[side >> 1] === 1 && this.storeBound(side) > -HUGE) this.hold(side);
      hasChanged ||= held[side] !== before;
    }
    store.work += 2 * held.length;
    return hasChanged;
  }

  /** Takes from the store the bounds that the values break. Returns whether there were any. */
  holdViolated(values: Float64Array): boolean {
    let hasChanged = false;
    for (let side = 0; side < this.held.length; side++) {
      const bound = this.storeBound(side);
      const value = side & 1 ? -values[side >> 1] : values[side >> 1];
      if (value < bound - BLUR * Math.abs(bound) - TINY && this.hold(side)) hasChanged = true;
    }
    return hasChanged;
  }

  /** Takes from the store the bounds that a ray runs into. Returns whether there were any. */
  holdAgainst(ray: Float64Array): boolean {
    let hasChanged = false;
    for (let column = 0; column < this.length; column++)
      if (ray[column] !== 0 && this.hold(2 * column + Number(ray[column] > 0))) hasChanged = true;
    return hasChanged;
  }

  writeTo({ lower, upper }: RealProgramme): void {
    for (let column = 0; column < this.length; column++) {
      lower[column] = this.held[2 * column];
      upper[column] = Math.max(lower[column], 0 - this.held[2 * column + 1]);
    }
  }

  /** Takes a bound from the store. Returns whether it is tighter than the one in use. */
  hold(side: Side): boolean {
    const fromStore = this.storeBound(side);
    const bound =
      side === this.cutOff && !this.isFixed(side >> 1) ? this.declared[side] : Math.max(fromStore, this.declared[side]);
    if (!(bound > this.held[side])) return false;
    this.held[side] = bound;
    this.heldFor[side] = bound > this.declared[side] ? this.store.min(this.variableOf(side)) : -Infinity;
    return true;
  }
}
