/**
 * Exact consequences of linear inequalities over the integers.
 *
 * Equations are solved by changes of unknowns that keep the integer points, and each inequality is then divided by the
 * common divisor of its weights and rounded, which is what shows a clash of parities (Pugh, "The Omega test", 1991).
 * The simplex method deals with what is left, over the rationals. So every finding is true, but a contradiction that only
 * branching would show is missed.
 */
import { commonDivisor, floorDivide } from "../inequality.js";
import { copyOf, costAt, type Counted, type Finding, type Form, magnitudeOf } from "./form.js";
import { RationalSimplex } from "./rational-simplex.js";

/** What follows for the targets if each of the rows is at most zero. Earlier equations are solved first. */
export function* examine(givenRows: readonly Form[], givenTargets: readonly Form[]): Counted<Finding> {
  let rows = givenRows.map(copyOf);
  const targets = givenTargets.map(copyOf);
  for (;;) {
    const sorted = sortOut(rows);
    yield 4 * rows.length * (rows.at(0)?.weights.length ?? 0);
    if (typeof sorted === "bigint") return { contradiction: sorted };
    rows = sorted.inequalities;
    const { equations } = sorted;
    if (equations.length === 0) return yield* new RationalSimplex(rows, targets).examine();
    for (const [place, equation] of equations.entries()) {
      const isSolvable = yield* solve(equation, [...equations.slice(place + 1), ...rows, ...targets]);
      if (!isSolvable) return { contradiction: equation.sources };
    }
  }
}

/** Keeps the strongest row in each direction, and pairs off those that make equations. Or finds a contradiction. */
function sortOut(rows: readonly Form[]): { equations: Form[]; inequalities: Form[] } | bigint {
  const strongest = new Map<string, Form>();
  for (const row of rows) {
    if (!round(row)) {
      if (row.constant > 0n) return row.sources;
      continue;
    }
    const rival = strongest.get(row.weights.join());
    if (rival === undefined || row.constant > rival.constant) strongest.set(row.weights.join(), row);
  }
  const equations: Form[] = [];
  const inequalities: Form[] = [];
  for (const row of strongest.values()) {
    const direction = row.weights.map((weight) => -weight).join();
    const opposite = strongest.get(direction);
    if (opposite === undefined || row.constant + opposite.constant < 0n) {
      inequalities.push(row);
      continue;
    }
    row.sources |= opposite.sources;
    if (row.constant + opposite.constant > 0n) return row.sources;
    equations.push(row);
    strongest.delete(direction);
  }
  return { equations, inequalities };
}

/** Divides a row by the common divisor of its weights. Returns false if they are all zero. */
function round(row: Form): boolean {
  const divisor = row.weights.reduce(commonDivisor, 0n);
  if (divisor <= 1n) return divisor === 1n;
  row.weights.forEach((weight, column) => (row.weights[column] = weight / divisor));
  row.constant = -floorDivide(-row.constant, divisor);
  return true;
}

/** Takes one unknown out of the other forms, by Euclid's algorithm on the columns. Returns false if no integers fit. */
function* solve(equation: Form, others: readonly Form[]): Counted<boolean> {
  const { weights } = equation;
  for (;;) {
    const used = [...weights.keys()].filter((column) => weights[column] !== 0n);
    if (used.length === 0) return equation.constant === 0n;
    const pivot = used.reduce((a, b) => (magnitudeOf(weights[b]) < magnitudeOf(weights[a]) ? b : a));
    const affected = others.filter((form) => form.weights[pivot] !== 0n);
    if (used.length === 1) return substitute(equation, pivot, affected);
    yield others.length + weights.length + used.length * affected.length * costAt(weights[pivot]);
    for (const column of used.filter((each) => each !== pivot)) {
      const quotient = nearestQuotient(weights[column], weights[pivot]);
      for (const form of [equation, ...affected]) form.weights[column] -= quotient * form.weights[pivot];
    }
  }
}

function nearestQuotient(dividend: bigint, divisor: bigint): bigint {
  if (divisor < 0n) return nearestQuotient(-dividend, -divisor);
  return floorDivide(2n * dividend + divisor, 2n * divisor);
}

/** The equation has only this unknown left. */
function substitute({ weights, constant, sources }: Form, column: number, forms: readonly Form[]): boolean {
  if (constant % weights[column] !== 0n) return false;
  for (const form of forms) {
    form.constant -= form.weights[column] * (constant / weights[column]);
    form.weights[column] = 0n;
    form.sources |= sources;
  }
  return true;
}
