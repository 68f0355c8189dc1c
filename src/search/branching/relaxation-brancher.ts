import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE, type Var } from "../../engine/literal.js";
import { EPSILON, fractionalityOf } from "../../lp/cuts/separator.js";
import type { ConditionalRow } from "../../lp/real/conditional-row.js";
import { activityOf, sizeOf } from "../../lp/real/programme.js";
import type { RealRelaxation } from "../../lp/real/relaxation.js";
import type { Brancher } from "../context.js";
import { PseudoCosts } from "../relaxed/pseudo-costs.js";

/** A row counts as holding at the optimum within this share of its terms. */
const SLOP = 1e-9;

/** In a model with floats, branches on the fractional integer that promises to raise the relaxation most; if none is, fixes them. */
export class RelaxationBrancher implements Brancher {
  private readonly pseudoCosts: PseudoCosts;
  private readonly rowsOf = new Map<Lit, ConditionalRow[]>();
  /** The last decision: its side, how far it pushed the optimum, and the cost and number of failures before it. */
  private last: { side: Var; distance: number; cost: number; failures: number } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly relaxation: RealRelaxation,
  ) {
    this.pseudoCosts = new PseudoCosts(engine.store);
    for (const row of relaxation.layout.rows)
      for (const [guard] of row.conditions)
        if (this.rowsOf.get(guard)?.push(row) === undefined) this.rowsOf.set(guard, [row]);
  }

  branch(): boolean {
    const { engine, relaxation, last } = this;
    const { store, statistics } = engine;
    const values = relaxation.solve();
    this.last = undefined;
    if (values === undefined) return false;
    const { cost } = relaxation.node;
    if (last?.failures === statistics.failures && store.level > 0)
      this.pseudoCosts.record(last.side, last.distance, cost - last.cost);
    const column = this.bestColumn(values);
    if (column === NONE) return false;
    relaxation.isWanted = true;
    const x = relaxation.layout.columns.variables[column];
    const value = Math.min(Math.max(values[column], store.min(x)), store.max(x));
    const side = this.goesUp(x, value, values) ? x : x ^ 1;
    const signed = side === x ? value : 0 - value;
    const least = Math.max(Math.ceil(signed - EPSILON), store.min(side) + 1);
    if (fractionalityOf(value) > EPSILON)
      this.last = { side, distance: least - signed, cost, failures: statistics.failures };
    engine.decide(side, least + 0);
    return true;
  }

  private bestColumn(values: Float64Array): number {
    const { pseudoCosts } = this;
    const { variables, isReal } = this.relaxation.layout.columns;
    const floor = 1e-3 * pseudoCosts.mean || 1;
    let best = NONE;
    let bestScore = -1;
    for (let column = 0; column < variables.length; column++) {
      const x = variables[column];
      const value = values[column];
      if (isReal[column] === 1 || this.engine.store.isFixed(x) || Math.abs(value) > 2 ** 50) continue;
      const down = value - Math.floor(value);
      const score =
        fractionalityOf(value) > EPSILON
          ? (pseudoCosts.estimate(x ^ 1, down) / floor + down) * (pseudoCosts.estimate(x, 1 - down) / floor + 1 - down)
          : // Raising a variable to its value settles more of the others than lowering one does.
            1e-9 * Number(value > this.engine.store.min(x) + 0.5);
      if (score > bestScore) [best, bestScore] = [column, score];
    }
    this.engine.store.work += 4 * variables.length;
    return best;
  }

  /** A guard goes the way that its rows already hold, whatever value the optimum happens to give it. */
  private goesUp(x: Var, value: number, values: Float64Array): boolean {
    const { store } = this.engine;
    const holds = (row: ConditionalRow): boolean => {
      const activity = activityOf(row, values);
      const slop = (row.isStrict ? -SLOP : SLOP) * sizeOf(row, values);
      return row.least - slop <= activity && (row.isStrict ? activity < row.most + slop : activity <= row.most + slop);
    };
    const [ifTrue, ifFalse] = [x, x ^ 1].map((literal) => this.rowsOf.get(literal)?.every(holds));
    if (ifTrue !== ifFalse) return ifTrue ?? !ifFalse;
    const nearest = Math.round(value);
    return nearest === store.max(x) || (nearest > store.min(x) && nearest >= value - EPSILON);
  }
}
