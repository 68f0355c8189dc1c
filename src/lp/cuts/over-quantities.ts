// For cuts that are stated over the engine's variables and literals, which the formulation may have merged or fixed.
import { type Lit, NONE, type Var } from "../../engine/literal.js";
import { sizeOfBounds } from "../formulation/draft.js";
import { MAX_ROW_MAGNITUDE } from "../formulation/tighten.js";
import { rootMinOfQuantity } from "../quantity.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { MIN_EFFICACY } from "./separator.js";

/** The value of a signed integer at the optimum. */
export function relaxedValueOf(x: Var, { columns, values }: Relaxation): number {
  const { store, drafter } = columns;
  if (!store.isInteger(x)) return relaxedTruthOf(x, { columns, values }) - (x & 1);
  const column = columns.columnOf(drafter.leaderOf(x));
  return column === NONE ? store.rootMin(x) : x & 1 ? -values[column] : values[column];
}

export function relaxedTruthOf(literal: Lit, { columns, values }: Pick<Relaxation, "columns" | "values">): number {
  const leader = columns.drafter.leaders[literal];
  const column = columns.columnOf(leader);
  if (column === NONE) return rootMinOfQuantity(columns.store, literal) + (literal & 1);
  return leader & 1 ? 1 - values[column] : values[column];
}

/** Ends the drafter's row as `sum <= limit`, and adds it to the cuts if it cuts the optimum off. */
export function emitDraft(
  limit: number,
  origin: string,
  { columns, values, objectiveColumn }: Relaxation,
  found: Row[],
): void {
  const row = columns.rowOf(columns.drafter.finish(-Infinity, limit), origin);
  if (row === undefined || row.columns.length === 0 || row.efficacyAt(row.activity(values)) < MIN_EFFICACY) return;
  const reach = row.columns.reduce((most, column) => Math.max(most, -columns.lower[column], columns.upper[column]), 1);
  const isSmall = sizeOfBounds(row) + reach * row.norm * Math.sqrt(row.columns.length) <= MAX_ROW_MAGNITUDE;
  if (isSmall && !row.columns.includes(objectiveColumn)) found.push(row);
}
