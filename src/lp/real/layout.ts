import { boundOfTruth, type Lit, NONE, TRUE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import type { RealFunctionName } from "../../model/constraint.js";
import { REAL_FUNCTIONS } from "../../model/definitions/reals.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { columnScalesFor, type SparseRow } from "../simplex/scaling.js";
import { Columns, type Side } from "./columns.js";
import { type Condition, ConditionalRow } from "./conditional-row.js";
import type { GuardedSum, RealPart } from "./real-part.js";

/** `result = name(operands)` on columns, while the conditions hold. */
export interface Curve {
  readonly name: RealFunctionName;
  readonly operands: readonly number[];
  readonly result: number;
  readonly conditions: readonly Condition[];
  /** Whether it only restates other curves, so that no solution need lie on it. */
  readonly isAuxiliary: boolean;
  /** The place of the convex sum that is the only use of its result, or NONE. */
  convexSum: number;
}

/** What a relaxation is made from. */
export interface Sources {
  readonly part: RealPart;
  /** The even sides of all that it and the objective mention. */
  readonly mentioned: readonly Var[];
  /** The linear meaning of the constraints on integers. */
  readonly integerSums: readonly GuardedSum[];
  readonly reals: ReadonlySet<Var>;
  /** The floats that integers do not define. */
  readonly continuous: ReadonlySet<Var>;
  /** A signed variable to minimise, or NONE. */
  readonly objective: Var;
}

function conditionsOf(guard: Lit): Condition[] {
  return guard === TRUE ? [] : [[guard, boundOfTruth(guard)]];
}

/** A domain that ends next to zero stands for a strict comparison. */
function signsOf(floats: Iterable<Var>, store: Store): GuardedSum[] {
  const positive = [...floats].flatMap((x) => [x, x ^ 1]).filter((side) => store.min(side) === 1);
  return positive.map((x) => ({
    variables: [x],
    weights: [-1],
    lower: -Infinity,
    upper: 0,
    guard: TRUE,
    isStrict: true,
  }));
}

/** The sums that are linked to the seeds, directly or through other sums. */
function* sumsAround(seeds: Iterable<Var>, sums: readonly GuardedSum[], store: Store): Steps<GuardedSum[]> {
  const sumsOf = new Map<Var, GuardedSum[]>();
  yield* stepThrough(sums, (sum) => {
    for (const x of sum.variables) if (sumsOf.get(x & ~1)?.push(sum) === undefined) sumsOf.set(x & ~1, [sum]);
  });
  const reached = new Set(seeds);
  const linked = new Set<GuardedSum>();
  for (const x of reached) {
    for (const sum of store.isFixed(x) ? [] : (sumsOf.get(x) ?? [])) {
      if (!linked.has(sum)) for (const other of sum.variables) reached.add(other & ~1);
      linked.add(sum);
    }
  }
  return sums.filter((sum) => linked.has(sum));
}

/** The part of a model that the floats are in, as columns, rows, curves and costs. */
export class Layout {
  readonly columns: Columns;
  readonly rows: ConditionalRow[] = [];
  /** The rows on integers alone, which hold of themselves once those are fixed. */
  readonly integerRows: ConditionalRow[] = [];
  readonly curves: Curve[] = [];
  /** Sums of the results of curves, as weights by column, that rows bound from below by squares. */
  readonly convexSums: readonly ReadonlyMap<number, number>[];
  readonly scales: Float64Array;
  readonly isContinuous: Uint8Array;
  readonly objective: Var;
  readonly isObjectiveReal: boolean;
  /** The objective is the costs times the columns, plus the offset. */
  readonly costs: Float64Array;
  costOffset = 0;
  /** The equation that gives those, if one does, and the multiple of it that turns the objective into them. */
  costRow: ConditionalRow | undefined;
  costFactor = 0;

  static *of(store: Store, sources: Sources): Steps<Layout> {
    const { part, mentioned, integerSums, continuous } = sources;
    const seeds = new Set([...continuous, ...mentioned]);
    yield;
    const linked = yield* sumsAround(seeds, integerSums, store);
    const variables = [...new Set([...seeds, ...linked.flatMap((sum) => sum.variables.map((x) => x & ~1))])];
    yield;
    const layout = new Layout(store, part, variables, sources);
    yield;
    yield* layout.fill([...part.sums, ...signsOf(continuous, store)], linked);
    return layout;
  }

  private constructor(
    private readonly store: Store,
    private readonly part: RealPart,
    variables: readonly Var[],
    { reals, continuous, objective }: Sources,
  ) {
    this.objective = objective;
    this.isObjectiveReal = reals.has(objective & ~1);
    const isReal = (x: Var): boolean => reals.has(x) || part.auxiliaries.has(x);
    this.columns = new Columns(store, variables, isReal, part.standIn(objective));
    this.isContinuous = Uint8Array.from(variables, (x) => Number(continuous.has(x) || part.auxiliaries.has(x)));
    this.convexSums = part.convexSums.map((sum) => new Map([...sum].map(([x, weight]) => [this.columnOf(x), weight])));
    this.scales = new Float64Array(variables.length);
    this.costs = new Float64Array(variables.length);
  }

  columnOf(x: Var): number {
    return this.columns.placeOf.get(this.part.standIn(x) & ~1) ?? NONE;
  }

  /** The side of the objective's column whose lower bound is the objective's. */
  get objectiveSide(): Side {
    return this.columns.sideOf(this.part.standIn(this.objective));
  }

  private *fill(sums: readonly GuardedSum[], integerSums: readonly GuardedSum[]): Steps<void> {
    const { part, rows, integerRows, curves } = this;
    yield* stepThrough(sums, (sum) => {
      const row = this.rowOf(sum);
      if (row.columns.length > 0 && (sum.guard !== TRUE || row.isStrict || !this.declareAsBounds(row))) rows.push(row);
    });
    yield* stepThrough(integerSums, (sum) => integerRows.push(this.rowOf(sum)));
    yield* stepThrough(part.functions, ({ name, operands, result, guard }) =>
      curves.push({
        name,
        operands: operands.map((x) => this.columnOf(x)),
        result: this.columnOf(result),
        conditions: conditionsOf(guard),
        isAuxiliary: part.auxiliaries.has(result),
        convexSum: NONE,
      }),
    );
    if (this.convexSums.length > 0) this.findTermsOfConvexSums();
    this.scales.set(columnScalesFor(this.columns.length, [...rows, ...integerRows, ...this.typicalPlanes()]));
    yield;
    this.chooseEagerColumns();
    if (this.objective !== NONE) this.setCosts();
  }

  private rowOf({ variables, weights, lower, upper, guard, isStrict = false }: GuardedSum): ConditionalRow {
    const weightOf = new Map<number, number>();
    variables.forEach((x, term) => {
      const column = this.columnOf(x);
      weightOf.set(column, (weightOf.get(column) ?? 0) + (this.part.standIn(x) & 1 ? -weights[term] : weights[term]));
    });
    for (const [column, weight] of weightOf) if (weight === 0) weightOf.delete(column);
    const row = new ConditionalRow([...weightOf.keys()], [...weightOf.values()], lower, upper, conditionsOf(guard));
    row.isStrict = isStrict;
    return row;
  }

  /** Returns whether the row only compares a float with a number. The compiler writes one-sided domains so. */
  private declareAsBounds({ columns: terms, weights, least, most }: ConditionalRow): boolean {
    const { columns } = this;
    const term = terms.findIndex((column) => this.isContinuous[column] === 1);
    const other = terms.length === 2 ? terms[1 - term] : undefined;
    if (term < 0 || terms.length > 2) return false;
    if (other !== undefined && !(columns.isFixed(other) && (least === 0 || most === 0))) return false;
    const shift = other === undefined ? 0 : weights[1 - term] * columns.min(other);
    const side = 2 * terms[term] + Number(weights[term] < 0);
    const size = Math.abs(weights[term]);
    columns.declared[side] = Math.max(columns.declared[side], (least - shift) / size);
    columns.declared[side ^ 1] = Math.max(columns.declared[side ^ 1], (shift - most) / size);
    return true;
  }

  /** Such a term is in two rows: the model's own, and the one that has the squares. */
  private findTermsOfConvexSums(): void {
    const uses = new Int32Array(this.columns.length);
    for (const row of this.rows) for (const column of row.columns) uses[column]++;
    for (const curve of this.curves) for (const column of curve.operands) uses[column]++;
    for (const curve of this.curves)
      if (uses[curve.result] === 2) curve.convexSum = this.convexSums.findIndex((sum) => sum.has(curve.result));
  }

  /** For scaling only: rows with the slopes that the curves have over their declared ranges, where those are extreme. */
  private typicalPlanes(): SparseRow[] {
    const { declared } = this.columns;
    const reachOf = (column: number): number =>
      Math.max(Math.abs(declared[2 * column]), Math.abs(declared[2 * column + 1]));
    return this.curves.flatMap(({ name, operands, result }) => {
      const reaches = operands.map(reachOf);
      const isPolynomial =
        name === "times" || (name === "pow" && this.columns.isFixed(operands[1]) && this.columns.min(operands[1]) > 1);
      const height = isPolynomial ? REAL_FUNCTIONS[name](reaches[0], reaches[1]) : NaN;
      return operands.flatMap((operand, place) => {
        const slope = height / reaches[place];
        const isExtreme = Math.abs(Math.log10(slope)) > 4 && Number.isFinite(Math.log10(slope));
        return isExtreme && !this.columns.isFixed(operand)
          ? [{ columns: [result, operand], weights: [1, Math.cbrt(slope)] }]
          : [];
      });
    });
  }

  private chooseEagerColumns(): void {
    const { isEager } = this.columns;
    this.isContinuous.forEach((isContinuous, column) => (isEager[column] = 1 - isContinuous));
    for (const { operands, result } of this.curves) for (const column of [...operands, result]) isEager[column] = 1;
  }

  /** The objective's defining equation gives the costs, which spares the simplex a start at which all its moves tie. */
  private setCosts(): void {
    const { costs, columns, store } = this;
    const column = this.columnOf(this.objective);
    const sign = this.part.standIn(this.objective) & 1 ? -1 : 1;
    const definition = this.rows
      .filter((row) => row.least === row.most && row.conditions.length === 0 && row.columns.includes(column))
      .sort((a, b) => b.columns.length - a.columns.length)
      .at(0);
    // Its lower bound comes from this relaxation, and would make all solutions near it look alike.
    if (!store.isFixed(this.objective) && (definition || this.isContinuous[column] === 1)) columns.isEager[column] = 0;
    costs[column] = sign;
    if (definition === undefined) return;
    const factor = sign / definition.weights[definition.columns.indexOf(column)];
    definition.columns.forEach((other, term) => (costs[other] = -factor * definition.weights[term]));
    costs[column] = 0;
    [this.costRow, this.costFactor, this.costOffset] = [definition, factor, factor * definition.most];
  }
}
