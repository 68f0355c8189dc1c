/**
 * sum(weights[i] * quantities[i]) <= limit, for each inequality that the relaxation offers.
 *
 * The inequality is an exact sum of rows, so it holds whatever the simplex got wrong. One pass of bounds propagation,
 * O(n), gives the bound on the objective, reduced-cost fixing and infeasibility alike. Explanations are lazy, and
 * spend their excess on dropping the terms that gained least.
 * Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004.
 */
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { minOfQuantity, rootMinOfQuantity } from "../quantity.js";
import { atLeast } from "../simplex/sparse.js";
import { type ExactSum, MAX_SUM_MAGNITUDE } from "./exact-sum.js";

/** The fields of a premise: a term whose least value is above the root's. */
const enum Premise {
  Side,
  Weight,
  Min,
  Gain,
  Size,
}

/** The fields of a conclusion: `weight * side <= room`, or `0 <= room` if it has no side. */
const enum Conclusion {
  Side,
  Weight,
  Room,
  FirstPremise,
  EndOfPremises,
  Size,
}

export class Certificate extends Propagator {
  /** The number of bounds that it has narrowed, other than the objective's, and of conflicts. */
  fixings = 0;
  conflicts = 0;

  private offered: ExactSum | undefined;
  private quantities: Int32Array = new Int32Array(0);
  /** Premises and conclusions, of which `usedCell` says how much still stands. */
  private stack = new Float64Array(0);
  private readonly usedCell: number;
  private top = 0;
  private firstPremise = 0;
  private endOfPremises = 0;
  private objectiveWeight = 0.5;
  /** The most that any term but the objective's can rise by. */
  private widestSpan = 0.5;

  /** `objective` is the signed variable to minimise, or NONE. Unlike the other quantities, it may be of any size. */
  constructor(
    engine: Engine,
    private readonly objective: Var,
  ) {
    super(engine, Priority.Last);
    this.usedCell = engine.cells.add(0);
  }

  subscribe(): void {
    // It runs only when it is offered an inequality.
  }

  /** Call at a fixpoint. The sum must stay as it is until the engine has propagated. */
  offer(sum: ExactSum, quantities: Int32Array): void {
    this.offered = sum;
    this.quantities = quantities;
    this.engine.wake(this);
  }

  propagate(): boolean {
    const { store, offered } = this;
    if (offered === undefined) return true;
    this.offered = undefined;
    const isFresh = store.level === 0 && store.trail.size === 0;
    this.firstPremise = this.top = isFresh ? 0 : this.engine.cells.get(this.usedCell) | 0;
    const isConsistent = this.infer(offered, this.listPremises(offered));
    if (this.top > this.endOfPremises) this.engine.cells.set(this.usedCell, this.top);
    this.conflicts += Number(!isConsistent);
    return isConsistent;
  }

  override explain(conclusion: number, bound: number): void {
    const { stack } = this;
    const side = stack[conclusion + Conclusion.Side] | 0;
    const first = stack[conclusion + Conclusion.FirstPremise] | 0;
    const end = stack[conclusion + Conclusion.EndOfPremises] | 0;
    const refuted = side === NONE ? 0 : this.store.isInteger(side) ? 1 - bound : 1 - (side & 1);
    const overshoot = stack[conclusion + Conclusion.Weight] * refuted - stack[conclusion + Conclusion.Room];
    this.explainWithin(first, end, side, Math.min(overshoot - 1, MAX_SUM_MAGNITUDE));
  }

  /** Returns the slack, not counting the objective's term. */
  private listPremises({ terms: { indices, values, size }, limit }: ExactSum): number {
    const { store, quantities } = this;
    this.stack = atLeast(this.stack, this.top + (size + 2) * (Premise.Size + Conclusion.Size));
    this.objectiveWeight = 0;
    let slack = limit;
    let widestSpan = 0;
    for (let term = 0; term < size; term++) {
      const weight = Math.abs(values[indices[term]]);
      if (weight < 1) continue;
      const side = quantities[indices[term]] ^ Number(values[indices[term]] < 0);
      const min = minOfQuantity(store, side);
      if (side === (this.objective ^ 1)) {
        this.objectiveWeight = weight;
        continue;
      }
      slack -= weight * min;
      widestSpan = Math.max(widestSpan, -weight * (minOfQuantity(store, side ^ 1) + min));
      this.pushPremise(side, weight, min);
    }
    this.widestSpan = widestSpan;
    this.endOfPremises = this.top;
    store.work += 2 * size;
    return slack;
  }

  private pushPremise(side: Var, weight: number, min: number): void {
    const { stack, top } = this;
    const rise = min - rootMinOfQuantity(this.store, side);
    if (rise === 0) return;
    stack[top + Premise.Side] = side;
    stack[top + Premise.Weight] = weight;
    stack[top + Premise.Min] = min;
    stack[top + Premise.Gain] = weight * rise;
    this.top += Premise.Size;
  }

  private infer(sum: ExactSum, rest: number): boolean {
    const { store, objectiveWeight } = this;
    if (objectiveWeight === 0)
      return rest < 0 ? store.fail(lazily(this.pushConclusion(NONE, 0, rest))) : this.narrowTerms(sum, rest);
    const side = this.objective ^ 1;
    const min = store.min(side);
    const slack = rest - objectiveWeight * min;
    if (slack >= 0 && slack < this.widestSpan) {
      this.pushPremise(side, objectiveWeight, min);
      this.endOfPremises = this.top;
    }
    // The objective goes last, since a literal of its bounds may be among the other terms.
    return (slack < 0 || this.narrowTerms(sum, slack)) && this.cap(side, objectiveWeight, rest);
  }

  /** Narrowing one term may raise another, whose room must still be reckoned from where it was. */
  private narrowTerms({ terms: { indices, values, size } }: ExactSum, slack: number): boolean {
    const { store, quantities, stack } = this;
    if (slack >= this.widestSpan) return true;
    const first = this.top;
    for (let term = 0; term < size; term++) {
      const weight = Math.abs(values[indices[term]]);
      const side = quantities[indices[term]] ^ Number(values[indices[term]] < 0);
      if (weight < 1 || side === (this.objective ^ 1)) continue;
      const min = minOfQuantity(store, side);
      if (-weight * (minOfQuantity(store, side ^ 1) + min) > slack)
        this.pushConclusion(side, weight, slack + weight * min);
    }
    store.work += size;
    for (let conclusion = first; conclusion < this.top; conclusion += Conclusion.Size) {
      this.fixings++;
      if (!this.conclude(conclusion, stack[conclusion + Conclusion.Side] | 0)) return false;
    }
    return true;
  }

  private cap(side: Var, weight: number, room: number): boolean {
    return (
      Math.floor(room / weight) >= this.store.max(side) || this.conclude(this.pushConclusion(side, weight, room), side)
    );
  }

  private conclude(conclusion: number, side: Var): boolean {
    const { store, stack } = this;
    const max = Math.floor(stack[conclusion + Conclusion.Room] / stack[conclusion + Conclusion.Weight]);
    if (store.isInteger(side)) return store.setMax(side, max, lazily(conclusion));
    if (max >= -(side & 1)) return store.assign(side ^ 1, lazily(conclusion));
    return this.refuteLiteral(conclusion, side);
  }

  /** A Boolean objective that can take neither value. */
  private refuteLiteral(conclusion: number, side: Var): false {
    const { stack } = this;
    const room = stack[conclusion + Conclusion.Room] + (side & 1) * stack[conclusion + Conclusion.Weight];
    return this.store.fail(lazily(this.pushConclusion(NONE, 0, room)));
  }

  private pushConclusion(side: Var, weight: number, room: number): number {
    const { stack, top } = this;
    stack[top + Conclusion.Side] = side;
    stack[top + Conclusion.Weight] = weight;
    stack[top + Conclusion.Room] = room;
    stack[top + Conclusion.FirstPremise] = this.firstPremise;
    stack[top + Conclusion.EndOfPremises] = this.endOfPremises;
    this.top += Conclusion.Size;
    return top;
  }

  private explainWithin(first: number, end: number, excepted: Var, excess: number): void {
    const { store, because, stack } = this;
    const small = this.droppableGain(first, end, excess);
    let left = excess - this.totalGainUpTo(first, end, small);
    for (let premise = first; premise < end; premise += Premise.Size) {
      const side = stack[premise + Premise.Side] | 0;
      const gain = stack[premise + Premise.Gain];
      if (side === excepted || gain <= small) continue;
      if (gain <= left) {
        left -= gain;
      } else if (store.isInteger(side)) {
        const weakening = Math.floor(left / stack[premise + Premise.Weight]);
        left -= weakening * stack[premise + Premise.Weight];
        because.atLeast(side, stack[premise + Premise.Min] - weakening);
      } else {
        because.holds(side);
      }
    }
  }

  /** A gain such that the excess pays for dropping all the premises that gained no more. */
  private droppableGain(first: number, end: number, excess: number): number {
    let small = excess / 2;
    for (let tries = 0; tries < 6; tries++, small /= 3)
      if (this.totalGainUpTo(first, end, small) <= excess) return small;
    return 0;
  }

  private totalGainUpTo(first: number, end: number, small: number): number {
    const { stack } = this;
    let total = 0;
    for (let premise = first; premise < end; premise += Premise.Size)
      if (stack[premise + Premise.Gain] <= small) total += stack[premise + Premise.Gain];
    this.store.work += (end - first) >> 3;
    return total;
  }
}
