/**
 * result = f(operands), over the reals.
 *
 * Box consistency, rounded outwards. The result is narrowed to the image of the operands' intervals,
 * and an operand loses the longest slice at either end whose image misses the result. That needs no
 * inverse of f. O(1) a call, and about 60 images for each slice that is cut.
 * Benhamou, McAllester and Van Hentenryck, "CLP(intervals) revisited", 1994.
 */
import type { Engine } from "../../engine/engine.js";
import { MAX_VALUE, NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import type { RealFunctionName } from "../../model/constraint.js";
import { hasIntegerResult, isPoleOfTan, REAL_FUNCTIONS, RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { cellOf, leastIn, MAX_CELL, mostIn, realOf } from "../../model/real-grid.js";
import { findGapOfTan, type Image, IMAGES, Interval } from "./images.js";
import { isRunningOff, worthwhileMin } from "./progress.js";

/** The definition's tolerance, and well above the error of the library's functions on top of that. */
const LENIENCE = RELATIVE_TOLERANCE + 2 ** -48;
const IMAGE_COST = 20;

export class RealFunctionPropagator extends Propagator {
  private readonly imageOf: Image;
  private readonly apply: (x: number, y: number) => number;
  private readonly isOperandReal: boolean;
  private readonly isResultReal: boolean;
  private readonly lenience: number;
  private readonly boxes = [new Interval(), new Interval()];
  private readonly image = new Interval();
  private readonly gap = new Interval();
  /** The last image, in the result's own values. */
  private readonly reach = new Interval();

  /** The operands are distinct. `isSatisfied` has the last word once all the variables are fixed. */
  constructor(
    engine: Engine,
    private readonly name: RealFunctionName,
    private readonly operands: readonly Var[],
    private readonly result: Var,
    private readonly isSatisfied: () => boolean,
  ) {
    super(engine, Priority.Linear);
    this.imageOf = IMAGES[name];
    this.apply = REAL_FUNCTIONS[name];
    this.isOperandReal = name !== "int2float";
    this.isResultReal = !hasIntegerResult(name);
    this.lenience = this.isOperandReal ? LENIENCE : 0;
  }

  subscribe(): void {
    for (const x of [...this.operands, this.result]) this.engine.wakeOnBounds(x, this);
  }

  propagate(): boolean {
    const { store, operands, result, reach } = this;
    let open = Number(!store.isFixed(result));
    for (const x of operands) open += Number(!store.isFixed(x));
    if (this.isAtPole()) return store.fail(this.explainOperands());
    if (!this.admits(NONE, 0) || (open === 0 && !this.hasOverflowed() && !this.isSatisfied()))
      return store.fail(this.explainAll(NONE));
    if (!this.raiseResult(result, reach.low, open) || !this.raiseResult(result ^ 1, 0 - reach.high, open)) return false;
    for (const x of operands) if (!this.shave(x, open) || !this.shave(x ^ 1, open)) return false;
    return true;
  }

  /** The cell of a pole has an image, though the number that stands for it has none. */
  private isAtPole(): boolean {
    const { store, operands } = this;
    if (!this.isOperandReal || !store.isFixed(operands[0]) || !store.isFixed(operands[operands.length - 1]))
      return false;
    if (this.name === "tan") return isPoleOfTan(store.min(operands[0]));
    const x = realOf(store.min(operands[0]));
    const y = realOf(store.min(operands[operands.length - 1]));
    const image = this.apply(x, y);
    // Every other pole is at 0 or ±1. Any other infinity is an overflow.
    return Number.isNaN(image) || (!Number.isFinite(image) && (y === 0 || x === 0 || (Math.abs(x) === 1 && x === y)));
  }

  /** That is no failure of the constraint, so it is left to `RealWithinLimit`. */
  private hasOverflowed(): boolean {
    return this.isResultReal && Math.abs(this.store.min(this.result)) === MAX_CELL;
  }

  private explainOperands(): number {
    for (const x of this.operands) this.because.bounds(x);
    return this.because.seal();
  }

  private leastStep(x: Var, isReal: boolean, open: number): number {
    return isReal && open > 1 ? worthwhileMin(this.store, x) : Math.max(this.store.min(x) + 1, 1 - MAX_VALUE);
  }

  private raiseResult(side: Var, bound: number, open: number): boolean {
    if (bound < this.leastStep(side, this.isResultReal, open)) return true;
    if (this.isResultReal && open > 1 && isRunningOff(this.store, side, bound)) return true;
    return this.store.setMin(side, bound, this.explainOperands());
  }

  private shave(side: Var, open: number): boolean {
    const { store } = this;
    let refuted = this.leastStep(side, this.isOperandReal, open) - 1;
    let admitted = Math.min(store.max(side), MAX_VALUE);
    if (refuted >= admitted || this.admits(side, refuted)) return true;
    while (admitted - refuted > 1) {
      const middle = Math.max(refuted + 1, Math.floor(refuted / 2 + admitted / 2));
      if (this.admits(side, middle)) admitted = middle;
      else refuted = middle;
    }
    if (this.isOperandReal && open > 1 && isRunningOff(store, side, admitted)) return true;
    return store.setMin(side, admitted, this.explainAll(side ^ 1));
  }

  /** Whether the image meets the result when `side`, unless it is NONE, goes no higher than `cap`. */
  private admits(side: Var, cap: number): boolean {
    const { store, operands, boxes, image, reach } = this;
    for (let place = 0; place < operands.length; place++) {
      const x = operands[place];
      this.readBox(side === (x ^ 1) ? 0 - cap : store.min(x), side === x ? cap : store.max(x), boxes[place]);
    }
    image.clear();
    this.imageOf(boxes[0], boxes[1], image);
    store.work += IMAGE_COST;
    if (image.low > image.high) return false;
    reach.low = this.isResultReal ? cellOf(image.low * (1 - Math.sign(image.low) * this.lenience)) : image.low;
    reach.high = this.isResultReal ? cellOf(image.high * (1 + Math.sign(image.high) * this.lenience)) : image.high;
    if (this.name === "tan" && this.isJumpedOver()) return false;
    return reach.low <= store.max(this.result) && reach.high >= store.min(this.result);
  }

  private isJumpedOver(): boolean {
    const { store, result, gap } = this;
    findGapOfTan(this.boxes[0], gap);
    return (
      store.min(result) > cellOf(gap.low * (1 + Math.sign(gap.low) * LENIENCE)) &&
      store.max(result) < cellOf(gap.high * (1 - Math.sign(gap.high) * LENIENCE))
    );
  }

  /** Rounding to an integer jumps inside a cell, so it is applied to the numbers that solutions show. */
  private readBox(min: number, max: number, box: Interval): void {
    box.low = !this.isOperandReal ? min : this.isResultReal ? leastIn(min) : realOf(min);
    box.high = !this.isOperandReal ? max : this.isResultReal ? mostIn(max) : realOf(max);
  }

  /** All the bounds, but for the lower bound of `unused`. */
  private explainAll(unused: Var): number {
    for (const x of this.operands) {
      if (x !== unused) this.because.min(x);
      if ((x ^ 1) !== unused) this.because.max(x);
    }
    this.because.bounds(this.result);
    return this.because.seal();
  }
}
