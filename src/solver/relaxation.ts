import type { Engine } from "../engine/engine.js";
import { TRUE, type Var } from "../engine/literal.js";
import type { Row } from "../lp/linear-programme.js";
import { LinearRelaxation } from "../lp/linear-relaxation.js";
import { isBounded, isSingleton } from "../model/domain.js";
import type { Model } from "../model/model.js";
import type { Builder } from "../posting/builder.js";
import { searchesFreely, type Settings } from "./settings.js";

/** An integer model is relaxed if at least this share of its constraints is linear, and it has this many variables. */
const MIN_LINEAR_SHARE = 0.95;
const MIN_COLUMNS = 30;

/**
 * Whether to relax a model. Without floats, the relaxation repays its cost only in free search
 * on an integer programme that has fewer rows than columns, such as a knapsack or a covering problem.
 */
export function wantsRelaxation(model: Model, settings: Settings): boolean {
  const { reals, objective, constraints, domains } = model;
  if (reals.length > 0) return true;
  if (!objective || !searchesFreely(model, settings) || settings.without.includes("relaxation")) return false;
  const linear = constraints.filter((constraint) => constraint.kind === "linear");
  const rows = linear.filter(({ variables }) => variables.length > 2).length;
  const others = constraints.length - linear.length;
  const columns = domains.filter((domain) => !isSingleton(domain)).length - (linear.length - rows);
  return (
    rows >= MIN_LINEAR_SHARE * (rows + others) && columns >= Math.max(rows, MIN_COLUMNS) && domains.every(isBounded)
  );
}

/** The rows that are linked to the seeds, directly or through other rows. */
function rowsAround(seeds: Iterable<Var>, rows: readonly Row[], { store }: Engine): Row[] {
  const rowsOf = new Map<Var, Row[]>();
  for (const row of rows) {
    for (const x of row.variables) if (rowsOf.get(x)?.push(row) === undefined) rowsOf.set(x, [row]);
  }
  const reached = new Set(seeds);
  const linked = new Set<Row>();
  for (const x of reached) {
    for (const row of store.isFixed(x) ? [] : (rowsOf.get(x) ?? [])) {
      if (!linked.has(row)) for (const other of row.variables) reached.add(other);
      linked.add(row);
    }
  }
  return rows.filter((row) => linked.has(row));
}

/** Posts the linear relaxation of the part of the model that the floats, or else the objective, are in, if it has one. */
export function postRelaxation({ engine, reals, rows }: Builder, objective: Var): LinearRelaxation | undefined {
  const relevant = rowsAround(reals.size > 0 ? reals : [objective & ~1], rows, engine);
  if (relevant.length === 0) return undefined;
  const relaxation = new LinearRelaxation(engine, relevant, reals, objective);
  engine.addPropagator(relaxation, TRUE);
  return relaxation;
}
