// The linear meaning of a table. Its cells are value literals, so the different ones of a column exclude each other.
import type { Lit } from "../../engine/literal.js";
import type { VarId } from "../../model/constraint.js";
import type { Builder } from "../builder.js";

type Cells = readonly (readonly Lit[])[];

/** The `supports` of the rows, grouped by the literal that each row has in a column. */
export function supportsByCell(rows: Cells, column: number, supports: readonly Lit[]): Map<Lit, Lit[]> {
  const groups = new Map<Lit, Lit[]>();
  rows.forEach((row, index) => {
    if (groups.get(row[column])?.push(supports[index]) === undefined) groups.set(row[column], [supports[index]]);
  });
  return groups;
}

/**
 * Bounds the last variable by the range that each value of another leaves it. `values` has its value in each row.
 * Returns whether the first variable's value settles it.
 */
export function recordLastColumn(last: VarId, values: readonly number[], rows: Cells, builder: Builder): boolean {
  const { linear, guard } = builder;
  const { x, scale, offset } = builder.variables.view(last);
  for (let column = 0; column < rows[0].length - 1; column++) {
    const [least, most] = [new Map<Lit, number>(), new Map<Lit, number>()];
    rows.forEach((row, index) => {
      const value = (values[index] - offset) / scale;
      least.set(row[column], Math.min(value, least.get(row[column]) ?? value));
      most.set(row[column], Math.max(value, most.get(row[column]) ?? value));
    });
    for (const [literal, value] of least) linear.addLiteral(literal, value);
    if (least.size === rows.length) {
      linear.add(x, -1).define(x, 0, guard);
      return column === 0;
    }
    linear.add(x, -1).require(-Infinity, 0, guard);
    for (const [literal, value] of most) linear.addLiteral(literal, value);
    linear.add(x, -1).require(0, Infinity, guard);
  }
  return false;
}

/** Where the first of two variables settles the second, each value of the second is the sum of those that give it. */
export function recordFunction(rows: Cells, { linear, guard }: Builder): void {
  for (const [value, sources] of supportsByCell(
    rows,
    1,
    rows.map(([source]) => source),
  )) {
    // A single source is tied to its value by two binary clauses, which the relaxation finds for itself.
    if (sources.length > 1) linear.addLiterals(sources, 1).addLiteral(value, -1).define(value, 0, guard);
  }
}

/** A cell is true when one of its rows is selected. Only rows that differ exclude each other. */
export function recordSelectors(rows: Cells, selectors: readonly Lit[], { linear, guard }: Builder): void {
  const most = new Set(rows.map((row) => row.join())).size === rows.length ? 0 : Infinity;
  for (let column = 0; column < rows[0].length; column++) {
    for (const [cell, supports] of supportsByCell(rows, column, selectors))
      linear.addLiterals(supports, 1).addLiteral(cell, -1).require(0, most, guard);
  }
}
