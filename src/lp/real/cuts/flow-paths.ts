import type { Aggregate, CutFamily, Target } from "./aggregates.js";
import type { Columns } from "../columns.js";
import type { ConditionalRow } from "../conditional-row.js";

/**
 * Where flows must meet a demand, one that has a switch can be replaced by the whole demand times its binary. Doing so
 * after each row of a path gives the inequalities of lot sizing.
 * Van Roy and Wolsey, "Solving mixed integer programming problems using automatic reformulation", 1987.
 */
export class FlowPaths implements CutFamily {
  readonly maxRows = 24;

  constructor(private readonly columns: Columns) {}

  derive(aggregate: Aggregate, { values, switched }: Target): ConditionalRow[] {
    const demand = this.demandOf(aggregate);
    if (!(demand > 0)) return [];
    for (const [column, weight] of [...aggregate.terms]) {
      const row = switched.get(column);
      if (row === undefined) continue;
      const [binary, isInverted] = [row.columns[1], row.weights[1] > 0];
      const openness = isInverted ? 1 - values[binary] : values[binary];
      if (demand * openness >= -weight * (values[column] - this.columns.rootMin(column))) continue;
      // Switched off, the flow is at most this. Switched on, it meets the demand alone.
      const cap = isInverted ? row.most - row.weights[1] : row.most;
      aggregate.terms.delete(column);
      aggregate.limit += (isInverted ? demand : 0) - weight * Math.max(cap, this.columns.rootMin(column));
      aggregate.add(binary, isInverted ? demand : -demand);
      aggregate.size += demand;
    }
    return [aggregate.toRow()];
  }

  /** Drops the outflows. Returns what the other terms must then add to the least that they give. */
  private demandOf(aggregate: Aggregate): number {
    const { columns } = this;
    let most = 0;
    for (const [column, weight] of aggregate.terms) {
      if (weight < 0 || columns.isReal[column] === 0) {
        most += weight * (weight < 0 ? columns.rootMin(column) : columns.rootMax(column));
      } else {
        aggregate.limit -= weight * columns.rootMin(column);
        aggregate.terms.delete(column);
      }
    }
    return most - aggregate.limit;
  }
}
