import type { Constraint, VarId } from "../../model/constraint.js";
import { type Domain, isBoolean } from "../../model/domain.js";
import { scopeOf } from "../../model/scope.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { activityOf, type RootRow, rootRowOf } from "../root-row.js";
import type { Substitution } from "../substitution.js";

/** Comparisons of two columns may take this much work, and this much more for each term. */
const FREE_WORK = 2e5;
const WORK_PER_TERM = 50;
const WORK_PER_STEP = 5000;

/** Any solution in which `worse` is true stays one if it is made false, and `better` true. */
export interface Domination {
  readonly better: VarId;
  readonly worse: VarId;
}

interface Column {
  readonly root: VarId;
  /** In rising order. */
  readonly rows: number[];
  readonly weights: number[];
}

/** Finds dominated columns among Booleans that are only in sums and clauses (Gamrath, Koch, Martin, Miltenberger and Weninger, 2015). */
export class Columns {
  private readonly rows: RootRow[] = [];
  /** Per row: by how much its sum can exceed its constant, and by how much fall short of it. */
  private readonly excess: number[] = [];
  private readonly room: number[] = [];
  private readonly columns = new Map<VarId, Column>();
  private work = 0;
  private terms = 0;

  constructor(
    private readonly substitution: Substitution,
    private readonly domains: readonly Domain[],
  ) {}

  *dominations(constraints: readonly Constraint[], kept: ReadonlySet<VarId>): Steps<Domination[]> {
    const barred = new Set(kept);
    yield* stepThrough(constraints, (constraint) => {
      this.add(constraint, barred);
    });
    for (const root of barred) this.columns.delete(root);
    const found: Domination[] = [];
    let pausedAt = 0;
    for (const column of this.columns.values()) {
      if (this.work > FREE_WORK + WORK_PER_TERM * this.terms) break;
      const better = this.betterThan(column);
      if (better !== undefined) found.push({ better, worse: column.root });
      if (this.work < pausedAt + WORK_PER_STEP) continue;
      pausedAt = this.work;
      yield;
    }
    return found;
  }

  private add(constraint: Constraint, barred: Set<VarId>): void {
    const { substitution, domains, columns } = this;
    const row =
      constraint.kind === "linear" || constraint.kind === "clause" ? rootRowOf(constraint, substitution) : undefined;
    const activity = row && activityOf(row, domains);
    if (row === undefined || activity === undefined || row.comparison === "!=") {
      for (const variable of scopeOf(constraint)) barred.add(substitution.rootOf(variable));
      return;
    }
    const place = this.rows.push(row) - 1;
    this.excess.push(activity.max - row.constant);
    this.room.push(row.constant - activity.min);
    this.terms += row.roots.length;
    row.roots.forEach((root, term) => {
      if (!isBoolean(domains[root])) return;
      const column = columns.get(root) ?? { root, rows: [], weights: [] };
      if (column.rows.at(-1) === place) barred.add(root);
      column.rows.push(place);
      column.weights.push(row.weights[term]);
      columns.set(root, column);
    });
  }

  /** A better column is in every row that needs this one, so the shortest of those has all the candidates. */
  private betterThan(worse: Column): VarId | undefined {
    const needing = worse.rows
      .map((place) => this.rows[place])
      .filter((row, term) => row.comparison === "=" || worse.weights[term] < 0);
    if (needing.length === 0) return undefined;
    const { roots } = needing.reduce((a, b) => (b.roots.length < a.roots.length ? b : a));
    this.work += roots.length;
    return roots.find((root) => {
      const better = this.columns.get(root);
      if (better === undefined || better === worse) return false;
      const lead = this.leadOf(better, worse);
      // Of two equal columns the earlier counts as better, so that no two dominate each other.
      const mayReplace = lead > 0 || (lead === 0 && root < worse.root);
      return mayReplace && (this.covers(better, worse) || this.excludes(better, worse));
    });
  }

  /** How much less of the rows one column takes than another, or -1 if it takes more of any, or differs in an equation. */
  private leadOf(better: Column, worse: Column): number {
    let lead = 0;
    for (let i = 0, j = 0; i < better.rows.length || j < worse.rows.length; this.work++) {
      const row = Math.min(better.rows.at(i) ?? Infinity, worse.rows.at(j) ?? Infinity);
      const own = better.rows.at(i) === row ? better.weights[i++] : 0;
      const other = worse.rows.at(j) === row ? worse.weights[j++] : 0;
      if (own > other || (own < other && this.rows[row].comparison === "=")) return -1;
      lead += other - own;
    }
    return lead;
  }

  /** Whether the better one alone satisfies each row that needs the worse, so that no solution needs both. */
  private covers(better: Column, worse: Column): boolean {
    return worse.rows.every(
      (row, place) =>
        this.rows[row].comparison === "<=" &&
        (worse.weights[place] > 0 || -this.weightIn(row, better) >= this.excess[row]),
    );
  }

  /** Whether some row has no room for both, as when they are options of one choice. */
  private excludes(better: Column, worse: Column): boolean {
    return worse.rows.some((row, place) => {
      const weights = [worse.weights[place], this.weightIn(row, better)];
      return Math.min(...weights) > 0 && weights[0] + weights[1] > this.room[row];
    });
  }

  private weightIn(row: number, { rows, weights }: Column): number {
    this.work += 1 + (rows.length >> 3);
    return weights[rows.indexOf(row)] || 0;
  }
}
