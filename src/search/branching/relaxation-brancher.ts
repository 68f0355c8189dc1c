import type { Engine } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import type { LinearRelaxation } from "../../lp/linear-relaxation.js";
import type { Brancher } from "../context.js";

const INTEGRALITY = 1e-6;

/** Rounds the integer that is most fractional in the relaxation's optimum; if none is, fixes them to it. */
export class RelaxationBrancher implements Brancher {
  constructor(
    private readonly engine: Engine,
    private readonly relaxation: LinearRelaxation,
  ) {}

  branch(): boolean {
    const { engine, relaxation } = this;
    const { store } = engine;
    relaxation.update();
    const column = relaxation.status === "optimal" ? this.mostFractional() : NONE;
    if (column === NONE) return false;
    relaxation.isWanted = true;
    const x = relaxation.programme.columns[column];
    const value = relaxation.programme.values[column];
    const nearest = Math.min(Math.max(Math.round(value), store.min(x)), store.max(x));
    const goesUp = nearest === store.max(x) || (nearest > value && nearest > store.min(x));
    if (goesUp) engine.decide(x, nearest);
    else engine.decide(x ^ 1, 0 - nearest);
    return true;
  }

  private mostFractional(): number {
    const { programme, isReal } = this.relaxation;
    let best = NONE;
    let bestDistance = -1;
    for (let column = 0; column < programme.columns.length; column++) {
      const value = programme.values[column];
      if (isReal[column] === 1 || this.engine.store.isFixed(programme.columns[column]) || Math.abs(value) > 2 ** 50)
        continue;
      const distance = Math.abs(value - Math.round(value));
      if (distance > bestDistance + INTEGRALITY) [best, bestDistance] = [column, distance];
    }
    return best;
  }
}
