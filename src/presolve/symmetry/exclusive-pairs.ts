import type { Constraint, VarId } from "../../model/constraint.js";
import { isBoolean } from "../../model/domain.js";
import { rootRowOf } from "../root-row.js";
import type { Substitution } from "../substitution.js";

/** Knows the Boolean roots of which a row lets at most one be true. */
export class ExclusivePairs {
  private readonly rowsOf = new Map<VarId, Set<number>>();
  private rows = 0;

  constructor(private readonly substitution: Substitution) {}

  note(constraint: Constraint): void {
    if (constraint.kind !== "linear" && (constraint.kind !== "clause" || constraint.literals.length > 2)) return;
    const row = rootRowOf(constraint, this.substitution);
    if (row === undefined || row.comparison === "!=") return;
    const sign = row.comparison === "=" && row.constant < 0 ? -1 : 1;
    const isAtMostOne =
      sign * row.constant === 1 &&
      row.roots.every((root, term) => sign * row.weights[term] === 1 && isBoolean(this.substitution.domains[root]));
    if (!isAtMostOne) return;
    for (const root of row.roots) this.rowsOf.set(root, (this.rowsOf.get(root) ?? new Set<number>()).add(this.rows));
    this.rows++;
  }

  isInSome(root: VarId): boolean {
    return this.rowsOf.has(root);
  }

  has(a: VarId, b: VarId): boolean {
    const rows = this.rowsOf.get(b);
    return rows !== undefined && [...(this.rowsOf.get(a) ?? [])].some((row) => rows.has(row));
  }
}
