import { FALSE, type Lit } from "../../engine/literal.js";
import type { Table, VarId } from "../../model/constraint.js";
import { domainOf } from "../../model/domain.js";
import { member } from "../../model/shorthand.js";
import { filterInSteps, mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { Table as TablePropagator } from "../../propagators/extensional/table.js";
import type { Builder } from "../builder.js";
import { TableBlocks } from "./table-blocks.js";
import { recordFunction, recordLastColumn, recordSelectors } from "./table-rows.js";

const MAX_RECORDED_ROWS = 20_000;

export function* postTable({ variables, rows, filtering }: Table, builder: Builder): Steps<void> {
  if (filtering === "value" || filtering === "pairs" || filtering === "ac3" || filtering === "ac2001") {
    const allowed = new Set<string>();
    yield* stepThrough(rows, (row) => allowed.add(row.join()));
    yield* builder.postInSteps({
      kind: "predicate",
      variables,
      test: (values) => allowed.has(values.join()),
      filtering,
    });
  } else {
    yield* postRows(variables, rows, builder);
  }
}

function* postRows(variables: readonly VarId[], rows: Table["rows"], builder: Builder): Steps<void> {
  const { store } = builder.engine;
  const possible = yield* filterInSteps(rows, (row) => isPossible(row, variables, builder));
  for (const [column, variable] of variables.entries()) {
    const values = new Set<number>();
    yield* stepThrough(possible, (row) => values.add(row[column]));
    builder.post(member(variable, domainOf(values)));
  }
  const open = [...variables.keys()].filter((column) => !builder.variables.isFixed(variables[column]));
  const literalRows: Lit[][] = [];
  yield* stepThrough(possible, (row) => {
    const literals = variables.map((variable, column) => builder.variables.equals(variable, row[column]));
    if (literals.some((literal) => store.isFalse(literal))) return;
    literalRows.push(open.length === row.length ? literals : open.map((column) => literals[column]));
  });
  if (literalRows.length < possible.length) {
    // Confining one column ruled out rows, so the others can be confined further.
    yield* postRows(variables, possible, builder);
  } else if (literalRows.length === 0) {
    builder.clause([]);
  } else if (open.length >= 2) {
    const last = open[open.length - 1];
    const isSettled =
      builder.linear.isOpen &&
      recordLastColumn(
        variables[last],
        possible.map((row) => row[last]),
        literalRows,
        builder,
      );
    yield* open.length === 2 ? postPairs(literalRows, isSettled, builder) : postTuples(literalRows, builder);
  }
}

function* postPairs(rows: readonly (readonly Lit[])[], isFunction: boolean, builder: Builder): Steps<void> {
  if (isFunction) recordFunction(rows, builder);
  for (const column of [0, 1])
    yield* postSupports(
      rows,
      column,
      rows.map((row) => row[1 - column]),
      !isFunction,
      builder,
    );
}

function* postTuples(rows: readonly (readonly Lit[])[], builder: Builder): Steps<void> {
  if (rows.length * rows[0].length <= builder.thresholds.encodedCells) {
    yield* selectorsOf(rows, builder);
    return;
  }
  const blocks = yield* TableBlocks.of(rows);
  if (blocks.cells * builder.thresholds.tableCompression <= rows.length * rows[0].length) {
    yield* blocks.post(builder);
    return;
  }
  const watchable = yield* mapInSteps(rows, (row) => row.map((literal) => builder.engine.watchable(literal)));
  builder.propagator(new TablePropagator(builder.engine, watchable));
}

/** Whether each value is in its domain, and a repeated variable has one value. */
function isPossible(row: readonly number[], variables: readonly VarId[], builder: Builder): boolean {
  return variables.every(
    (variable, column) =>
      row[variables.indexOf(variable)] === row[column] &&
      !builder.engine.store.isFalse(builder.variables.equals(variable, row[column])),
  );
}

/**
 * Gives each row a literal that implies its cells, and lets each cell's literal be true only if one
 * of its rows is. Unit propagation is then domain consistent (Bacchus, 2007).
 */
export function* selectorsOf(rows: readonly (readonly Lit[])[], builder: Builder): Steps<Lit[]> {
  const selectors = yield* mapInSteps(rows, (row) => {
    if (row.includes(FALSE)) return FALSE;
    const selector = builder.engine.newBoolean();
    for (const literal of row) builder.engine.addClause([selector ^ 1, literal]);
    return selector;
  });
  for (let column = 0; column < rows[0].length; column++) yield* postSupports(rows, column, selectors, false, builder);
  if (builder.linear.isOpen && rows.length <= MAX_RECORDED_ROWS) recordSelectors(rows, selectors, builder);
  return selectors;
}

/** Each literal in the column implies the support of one of the rows that it stands in. */
function* postSupports(
  rows: readonly (readonly Lit[])[],
  column: number,
  supports: readonly Lit[],
  givesRows: boolean,
  builder: Builder,
): Steps<void> {
  const clauses = new Map<Lit, Lit[]>();
  yield* stepThrough(rows, (row, index) => {
    const clause = clauses.get(row[column]);
    if (clause === undefined) clauses.set(row[column], [row[column] ^ 1, supports[index]]);
    else clause.push(supports[index]);
  });
  yield* stepThrough([...clauses.values()], (clause) => {
    if (givesRows) builder.clause(clause);
    else builder.bareClause(clause);
  });
}
