/**
 * test(values of the variables), for any test.
 *
 * Forward checking: once one variable is left, removes its values that fail the test. One test for
 * each of those values; a variable that is not enumerated loses only its bounds.
 * Haralick and Elliott, "Increasing tree search efficiency for constraint satisfaction problems", 1980.
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { isRemovable, removeValue } from "../support/remove-value.js";

/** Says whether the values, in the order of the variables, are allowed. It must not keep the array. */
export type TupleTest = (values: readonly number[]) => boolean;

const TEST_COST = 50;

export class ForwardChecking extends Propagator {
  private readonly tuple: number[];

  /** The variables are distinct, and there is at least one. */
  constructor(
    engine: Engine,
    private readonly variables: readonly Var[],
    private readonly test: TupleTest,
  ) {
    super(engine, Priority.Quadratic);
    this.tuple = variables.map(() => 0);
  }

  subscribe(): void {
    for (const x of this.variables) this.engine.wakeOnBounds(x, this);
  }

  override refute(): boolean {
    const last = this.readTuple();
    if (last < 0 || !this.store.isFixed(this.variables[last]) || this.test(this.tuple)) return true;
    this.explainOthers(-1);
    return this.store.assign(this.guard ^ 1, this.because.seal());
  }

  propagate(): boolean {
    const { store } = this;
    const { values } = this.engine;
    const last = this.readTuple();
    if (last < 0) return true;
    const x = this.variables[last];
    // Trimming a wide range one value at a time is left off, in favour of search.
    if (this.engine.isStalling && !store.isFixed(x)) return true;
    if (!values.isEnumerated(x)) return this.check(last, store.min(x)) && this.check(last, store.max(x));
    for (let slot = values.slotFrom(x, store.min(x)); values.slotValue[slot] <= store.max(x); slot++) {
      if (!this.check(last, values.slotValue[slot])) return false;
    }
    return true;
  }

  /** Reads the fixed values. Returns the place of the one open variable, any place if none is, or -1 if several are. */
  private readTuple(): number {
    let open = -1;
    for (let place = 0; place < this.variables.length; place++) {
      this.tuple[place] = this.store.min(this.variables[place]);
      if (this.store.isFixed(this.variables[place])) continue;
      if (open >= 0) return -1;
      open = place;
    }
    return Math.max(open, 0);
  }

  private check(place: number, value: number): boolean {
    const x = this.variables[place];
    if (!Number.isFinite(value) || !isRemovable(this.engine, x, value)) return true;
    this.tuple[place] = value + 0;
    this.store.work += TEST_COST;
    if (this.test(this.tuple)) return true;
    this.explainOthers(place);
    return removeValue(this.engine, x, value);
  }

  private explainOthers(excepted: number): void {
    for (let place = 0; place < this.variables.length; place++) {
      if (place !== excepted) this.engine.values.explainFixed(this.variables[place]);
    }
  }
}
