import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE, type Var } from "../../engine/literal.js";
import { byLiteral } from "../../engine/reason.js";
import { EPSILON, fractionalityOf } from "../../lp/cuts/separator.js";
import type { ConditionalRow } from "../../lp/real/conditional-row.js";
import { activityOf, sizeOf } from "../../lp/real/programme.js";
import type { RealRelaxation } from "../../lp/real/relaxation.js";
import type { Brancher, SearchContext } from "../context.js";
import { PseudoCosts } from "../relaxed/pseudo-costs.js";

/** A row counts as holding at the optimum within this share of its terms. */
const SLOP = 1e-9;

/** In a model with floats, branches on the fractional integer that promises to raise the relaxation most; if none is, fixes them. */
export class RelaxationBrancher implements Brancher {
  private readonly engine: Engine;
  private readonly pseudoCosts: PseudoCosts;
  private readonly rowsOf = new Map<Lit, ConditionalRow[]>();
  /** The last decision: its side, how far it pushed the optimum, and the cost and number of failures before it. */
  private last: { side: Var; distance: number; cost: number; failures: number } | undefined;
  /** The number of solutions when the last decision was a pin, and how many pins in a row have led to none. */
  private pinnedAt = NONE;
  private refusals = 0;
  private decisionsOwed = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly relaxation: RealRelaxation,
  ) {
    const engine = (this.engine = context.engine);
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
    if (this.pinRounded(values)) return true;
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

  /** If the optimum can be rounded with no row broken, fixes all the integers at one level. Returns whether it did. */
  private pinRounded(values: Float64Array): boolean {
    const { engine } = this;
    const { store } = engine;
    // A conflict under a pin teaches next to nothing, so ever more plain decisions come before the next.
    if (this.pinnedAt !== NONE) this.refusals = this.pinnedAt === this.context.solutions ? this.refusals + 1 : 0;
    if (this.pinnedAt !== NONE) this.decisionsOwed = 4 ** this.refusals - 1;
    this.pinnedAt = NONE;
    const rounded = this.decisionsOwed-- > 0 ? undefined : this.rounded(values);
    if (rounded === undefined) return false;
    const { variables, isReal } = this.relaxation.layout.columns;
    const literal = store.newBoolean();
    this.pinnedAt = this.context.solutions;
    engine.decideLiteral(literal);
    variables.forEach((x, column) => {
      if (isReal[column] === 1) return;
      for (const [side, least] of [
        [x, rounded[column]],
        [x ^ 1, 0 - rounded[column]],
      ])
        if (least > store.min(side) && least <= store.max(side)) store.setMin(side, least, byLiteral(literal));
    });
    return true;
  }

  private rounded(values: Float64Array): Float64Array | undefined {
    const { store } = this.engine;
    const { layout } = this.relaxation;
    const { variables, isReal } = layout.columns;
    const point = values.map((value, column) => {
      const x = variables[column];
      if (isReal[column] === 1) return value;
      if (store.isFixed(x)) return store.min(x);
      return this.rowsOf.has(x) || this.rowsOf.has(x ^ 1)
        ? Number(this.goesUp(x, value, values))
        : Math.round(value) + 0;
    });
    const isMet = (row: ConditionalRow): boolean => {
      store.work += 4 * row.columns.length;
      return row.conditions.some(([guard]) => point[layout.columnOf(guard)] === (guard & 1)) || this.holds(row, point);
    };
    store.work += 8 * variables.length;
    const isTame = point.every((value, column) => isReal[column] === 1 || Math.abs(value) <= 2 ** 50);
    return isTame && layout.integerRows.every(isMet) && layout.rows.every(isMet) ? point : undefined;
  }

  private holds(row: ConditionalRow, values: Float64Array): boolean {
    const activity = activityOf(row, values);
    const slop = SLOP * sizeOf(row, values);
    if (row.isStrict) return activity < row.most - slop;
    const noise = slop + SLOP * sizeOf(row, this.relaxation.layout.scales);
    return row.least - noise <= activity && activity <= row.most + noise;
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
    const holds = (row: ConditionalRow): boolean => this.holds(row, values);
    const [ifTrue, ifFalse] = [x, x ^ 1].map((literal) => this.rowsOf.get(literal)?.every(holds));
    if (ifTrue !== ifFalse) return ifTrue ?? !ifFalse;
    const nearest = Math.round(value);
    return nearest === store.max(x) || (nearest > store.min(x) && nearest >= value - EPSILON);
  }
}
