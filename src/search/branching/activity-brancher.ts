import { type Lit, NONE, type Var } from "../../engine/literal.js";
import type { Brancher, SearchContext } from "../context.js";
import { decideFinite } from "./value-choice.js";

/**
 * Decides the most active variable, and so, in the end, all of them. It follows the best solution
 * if `guided` (Demirović, Chu and Stuckey, 2018), and otherwise each literal's last value.
 */
export class ActivityBrancher implements Brancher {
  constructor(
    private readonly context: SearchContext,
    private readonly guided: boolean,
  ) {}

  branch(): boolean {
    const { engine } = this.context;
    const x = engine.activity.mostActive();
    if (x === NONE) return false;
    if (engine.store.isInteger(x)) this.decideInteger(x === (this.context.objective ^ 1) ? x ^ 1 : x);
    else engine.decideLiteral(this.preferredSign(x));
    return true;
  }

  private preferredSign(literal: Lit): Lit {
    const { engine, incumbent } = this.context;
    const { owner, threshold, phase } = engine.store;
    if (!this.guided || owner[literal] >= incumbent.length) return literal | phase[literal >> 1];
    return incumbent[owner[literal]] >= threshold[literal] ? literal : literal ^ 1;
  }

  private decideInteger(x: Var): void {
    const { engine, incumbent, objective, creepGuard } = this.context;
    const min = engine.store.min(x);
    const max = engine.store.max(x);
    const target = this.guided && x < incumbent.length && x !== objective ? incumbent[x] : min;
    if (target === -Infinity) decideFinite(engine, x);
    else if (target <= min) creepGuard.decideLow(x);
    else if (target >= max) creepGuard.decideLow(x ^ 1);
    else engine.decide(x, target);
  }
}
