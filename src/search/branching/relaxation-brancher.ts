import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import type { Brancher } from "../context.js";

const INTEGRALITY = 1e-6;

/** A linear relaxation, as far as branching needs it. */
export interface Relaxation {
  readonly variables: readonly Var[];
  /** Per column: 1 for a float variable. */
  readonly isReal: Uint8Array;
  /** Set by a search that branches on the optimum, so that the next propagation is not skipped. */
  isWanted: boolean;
  /** The value of each column for the present bounds, if there is a solution. */
  solve(): Float64Array | undefined;
}

/** Rounds the integer that is most fractional in the relaxation's optimum; if none is, fixes them to it. */
export class RelaxationBrancher implements Brancher {
  constructor(
    private readonly engine: Engine,
    private readonly relaxation: Relaxation,
  ) {}

  branch(): boolean {
    const { engine, relaxation } = this;
    const { store } = engine;
    const values = relaxation.solve();
    const column = values ? this.mostFractional(values) : NONE;
    if (!values || column === NONE) return false;
    relaxation.isWanted = true;
    const x = relaxation.variables[column];
    const value = values[column];
    const nearest = Math.min(Math.max(Math.round(value), store.min(x)), store.max(x));
    const goesUp = nearest === store.max(x) || (nearest > value && nearest > store.min(x));
    if (goesUp) engine.decide(x, nearest);
    else engine.decide(x ^ 1, 0 - nearest);
    return true;
  }

  private mostFractional(values: Float64Array): number {
    const { variables, isReal } = this.relaxation;
    let best = NONE;
    let bestDistance = -1;
    for (let column = 0; column < variables.length; column++) {
      const value = values[column];
      if (isReal[column] === 1 || this.engine.store.isFixed(variables[column]) || Math.abs(value) > 2 ** 50) continue;
      const distance = Math.abs(value - Math.round(value));
      if (distance > bestDistance + INTEGRALITY) [best, bestDistance] = [column, distance];
    }
    return best;
  }
}
