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
/** A Boolean is tied to so many of the nearest that dominate it. The rest mostly follow through those. */
const MAX_BETTERS = 4;

/** Moving a 1 from `worse` to `better` harms no row. */
export interface Domination {
  readonly better: VarId;
  readonly worse: VarId;
  /** Whether `worse` is of no use beside `better` either. */
  readonly isNeedless: boolean;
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
  /** Per row: by how much its sum can exceed its constant. */
  private readonly excess: number[] = [];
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
      found.push(...this.dominationsOf(column));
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
  private dominationsOf(worse: Column): Domination[] {
    const needing = worse.rows
      .map((place) => this.rows[place])
      .filter((row, term) => row.comparison === "=" || worse.weights[term] < 0);
    if (needing.length === 0) return [];
    const { roots } = needing.reduce((a, b) => (b.roots.length < a.roots.length ? b : a));
    this.work += roots.length;
    const betters: { root: VarId; lead: number }[] = [];
    for (const root of roots) {
      const better = this.columns.get(root);
      const lead = better === undefined || better === worse ? -1 : this.leadOf(better, worse);
      // Of two equal columns the earlier counts as better, so that no two dominate each other.
      if (better === undefined || lead < 0 || (lead === 0 && root > worse.root)) continue;
      if (this.isNeedlessBeside(better, worse)) return [{ better: root, worse: worse.root, isNeedless: true }];
      // Ordering equal ones is left to the breaking of symmetries, which follows the model's search.
      if (lead > 0) betters.push({ root, lead });
    }
    return betters
      .sort((a, b) => a.lead - b.lead)
      .slice(0, MAX_BETTERS)
      .map(({ root }) => ({ better: root, worse: worse.root, isNeedless: false }));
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

  /** Whether the better one alone satisfies each row that the worse helps, as in a cover, and no equation needs both. */
  private isNeedlessBeside(better: Column, worse: Column): boolean {
    let term = 0;
    return worse.rows.every((row, place) => {
      if (this.rows[row].comparison === "<=" && worse.weights[place] > 0) return true;
      while (better.rows[term] < row) term++;
      return this.rows[row].comparison === "<=" && -better.weights[term] >= this.excess[row];
    });
  }
}
