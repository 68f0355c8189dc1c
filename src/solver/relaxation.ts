import type { Highs } from "highs";
import type { Engine } from "../engine/engine.js";
import { TRUE, type Var } from "../engine/literal.js";
import type { Row } from "../propagators/real/linear-programme.js";
import { LinearRelaxation } from "../propagators/real/linear-relaxation.js";
import type { Builder } from "./builder.js";

let loading: Promise<Highs> | undefined;

/** HiGHS takes a tenth of a second to load, so only models with floats wait for it. */
export function loadHighs(): Promise<Highs> {
  // The package has one declaration file for both module systems, and it mistypes the default export of this one.
  return (loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)()));
}

/** The rows that are linked to a float variable, directly or through other rows. */
function rowsAround(reals: ReadonlySet<Var>, rows: readonly Row[], { store }: Engine): Row[] {
  const rowsOf = new Map<Var, Row[]>();
  for (const row of rows) {
    for (const x of row.variables) if (rowsOf.get(x)?.push(row) === undefined) rowsOf.set(x, [row]);
  }
  const reached = new Set(reals);
  const linked = new Set<Row>();
  for (const x of reached) {
    for (const row of store.isFixed(x) ? [] : (rowsOf.get(x) ?? [])) {
      if (!linked.has(row)) for (const other of row.variables) reached.add(other);
      linked.add(row);
    }
  }
  return rows.filter((row) => linked.has(row));
}

/** Posts the linear relaxation of the part of the model that the floats are in, if it has one. */
export function postRelaxation(
  { engine, reals, rows }: Builder,
  highs: Highs,
  objective: Var,
): LinearRelaxation | undefined {
  const relevant = rowsAround(reals, rows, engine);
  if (relevant.length === 0) return undefined;
  const relaxation = new LinearRelaxation(engine, highs, relevant, reals, objective);
  engine.addPropagator(relaxation, TRUE);
  return relaxation;
}
