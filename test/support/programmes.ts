import type { Highs } from "highs";
import { columnScalesFor } from "../../src/lp/simplex/scaling.js";
import { Simplex } from "../../src/lp/simplex/simplex.js";
import type { Random } from "../../src/search/random.js";

export interface TestRow {
  columns: number[];
  weights: number[];
  lower: number;
  upper: number;
}

export interface TestProgramme {
  costs: number[];
  lower: number[];
  upper: number[];
  rows: TestRow[];
}

export interface Kind {
  readonly size: number;
  /** Entries and costs of 0 and ±1, and rows that meet in one point. */
  readonly isDegenerate: boolean;
  /** The chance that a column lacks each of its bounds. */
  readonly openness: number;
  /** Rows and columns are multiplied by powers of ten up to this. */
  readonly spread: number;
}

/** Draws programmes around a planted point, which a few rows then exclude. */
export class ProgrammeDraw {
  private readonly point: number[];
  private readonly units: number[];

  constructor(
    private readonly random: Random,
    private readonly kind: Kind,
  ) {
    this.point = Array.from({ length: 1 + random.below(kind.size) }, () => random.below(kind.isDegenerate ? 2 : 9));
    this.units = this.point.map(() => this.power());
  }

  programme(): TestProgramme {
    const { point, units, random } = this;
    const bounds = point.map((_, column) => this.bounds(column));
    return {
      costs: units.map((unit) => (random.chance(0.7) ? this.entry() / unit : 0)),
      lower: bounds.map(([lower]) => lower),
      upper: bounds.map(([, upper]) => upper),
      rows: Array.from({ length: 1 + random.below(this.kind.size) }, () => this.row()),
    };
  }

  bounds(column: number) {
    const reach = () => (this.random.chance(this.kind.openness) ? Infinity : this.random.below(4));
    return [this.point[column] - reach(), this.point[column] + reach()].map((bound) => bound * this.units[column]);
  }

  row(): TestRow {
    const { random, point, units, kind } = this;
    const columns = [...new Set(Array.from({ length: 1 + random.below(7) }, () => random.below(point.length)))];
    const weights = columns.map(() => this.entry());
    const miss = random.chance(0.5 / kind.size) ? 5 : 0;
    const activity = columns.reduce((sum, column, term) => sum + weights[term] * point[column], miss);
    const reach = () => (random.chance(0.35) ? Infinity : kind.isDegenerate ? 0 : random.below(6));
    const unit = this.power();
    return {
      columns,
      weights: weights.map((weight, term) => (weight * unit) / units[columns[term]]),
      lower: (activity - reach()) * unit,
      upper: (activity + reach()) * unit,
    };
  }

  private entry() {
    return (this.random.chance(0.5) ? -1 : 1) * (this.kind.isDegenerate ? 1 : 1 + this.random.below(20));
  }

  private power() {
    return 10 ** (this.random.below(2 * this.kind.spread + 1) - this.kind.spread);
  }
}

export function simplexOf({ costs, lower, upper, rows }: TestProgramme) {
  const simplex = new Simplex(costs.length, columnScalesFor(costs.length, rows));
  costs.forEach((cost, column) => {
    simplex.setCost(column, cost);
    simplex.setBounds(column, lower[column], upper[column]);
  });
  for (const row of rows) simplex.addRow(row, row.lower, row.upper);
  return simplex;
}

export async function loadHighs() {
  const { default: load } = await import("highs");
  return (load as unknown as () => Promise<Highs>)();
}

/** The caller disposes of it. */
export function highsModelOf(highs: Highs, { costs, lower, upper, rows }: TestProgramme) {
  const size = { numRows: rows.length, numCols: costs.length };
  const starts = [0];
  for (const { columns } of rows) starts.push(starts[starts.length - 1] + columns.length);
  const model = highs.createModel({
    ...size,
    colCost: costs,
    colLower: lower,
    colUpper: upper,
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: {
      format: "csr",
      ...size,
      starts,
      indices: rows.flatMap((row) => row.columns),
      values: rows.flatMap((row) => row.weights),
    },
  });
  model.options.set({ output_flag: false, presolve: "off", solver: "simplex" });
  return model;
}
