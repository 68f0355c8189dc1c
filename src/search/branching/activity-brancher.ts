import { type Lit, NONE, type Var } from "../../engine/literal.js";
import type { Brancher, SearchContext } from "../context.js";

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
    const { engine, outwards } = this.context;
    const x = this.choose();
    if (x === NONE) return false;
    const variable = engine.store.isInteger(x) ? x : engine.store.owner[x];
    if (outwards.comesBefore(variable)) outwards.enclose(variable);
    else if (engine.store.isInteger(x)) this.decideInteger(x === (this.context.objective ^ 1) ? x ^ 1 : x);
    else engine.decideLiteral(this.preferredSign(x));
    return true;
  }

  /** Where propagation stalled, splitting that variable comes before other bounds. */
  private choose(): Var {
    const { activity, stalled, store } = this.context.engine;
    const x = activity.mostActive();
    return stalled === NONE || store.isFixed(stalled) || store.isPlainBoolean(x) ? x : stalled;
  }

  private preferredSign(literal: Lit): Lit {
    const { engine, incumbent } = this.context;
    const { owner, threshold, phase } = engine.store;
    if (!this.guided || owner[literal] >= incumbent.length) return literal | phase[literal >> 1];
    return incumbent[owner[literal]] >= threshold[literal] ? literal : literal ^ 1;
  }

  private decideInteger(x: Var): void {
    const { engine, incumbent, objective, creepGuard, outwards } = this.context;
    const random = x === objective ? undefined : this.context.random;
    const min = engine.store.min(x);
    const max = engine.store.max(x);
    const usual = x !== objective && engine.store.rootMin(x) === -Infinity ? 0 : min;
    const target = this.guided && x < incumbent.length && x !== objective ? incumbent[x] : usual;
    if (min === -Infinity || (max === Infinity && creepGuard.isCreeping(x))) outwards.enclose(x);
    else if (target <= min) creepGuard.decideLow(x, random);
    else if (target >= max) creepGuard.decideLow(x ^ 1, random);
    else engine.decide(x, target);
  }
}
