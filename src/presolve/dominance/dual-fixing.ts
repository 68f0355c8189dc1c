import type { Constraint, Literal, VarId } from "../../model/constraint.js";
import { type Domain, isSingleton, maxOf, minOf } from "../../model/domain.js";
import { variableOf } from "../../model/shorthand.js";
import { filterInSteps, type Steps } from "../../model/steps.js";
import { activityOf, rootRowOf } from "../root-row.js";
import type { Substitution } from "../substitution.js";
import type { Loosened } from "./loosened.js";

const MAX_ROUNDS = 4;

/**
 * Fixes each variable that no constraint minds moving one way at that end of its domain (Achterberg, Bixby, Gu, Rothberg
 * and Weninger, 2020). Constraints that are then sure to hold mind nothing, which may free more.
 */
export class DualFixing {
  /** In order: each may rest on those before it. */
  readonly fixings: (readonly [root: VarId, value: number])[] = [];
  readonly domains: Domain[];

  constructor(
    private readonly loosened: Loosened,
    private readonly substitution: Substitution,
    private readonly variables: number,
  ) {
    this.domains = [...substitution.domains];
  }

  /** Takes the constraints that are sure to hold out of the loosened problem. */
  *run(): Steps<void> {
    const { loosened, fixings } = this;
    for (let round = 0, known = -1; round < MAX_ROUNDS && fixings.length > known; round++) {
      known = fixings.length;
      const wasFree = Array.from({ length: this.variables }, (_, root) => this.isFree(root));
      loosened.constraints = yield* filterInSteps(loosened.constraints, (constraint) => {
        const isEntailed = this.isEntailed(constraint);
        if (isEntailed) loosened.locks.count(constraint, -1);
        return !isEntailed;
      });
      for (let root = 0; root < this.variables; root++) if (!wasFree[root]) this.tryFixing(root);
    }
  }

  /** A variable that nothing minds costs the search nothing. */
  private isFree(root: VarId): boolean {
    return this.loosened.locks.against(root, true) + this.loosened.locks.against(root, false) === 0;
  }

  private tryFixing(root: VarId): void {
    const { locks, kept } = this.loosened;
    const domain = this.domains[root];
    if (this.substitution.rootOf(root) !== root || isSingleton(domain) || kept.has(root)) return;
    const value =
      locks.against(root, false) === 0 ? minOf(domain) : locks.against(root, true) === 0 ? maxOf(domain) : NaN;
    if (!Number.isFinite(value)) return;
    this.domains[root] = [value, value];
    this.fixings.push([root, value]);
  }

  private isEntailed(constraint: Constraint): boolean {
    if (constraint.kind === "clause") return constraint.literals.some((literal) => this.isTrue(literal));
    if (constraint.kind === "reified")
      return !constraint.bothWays && (this.isTrue(~constraint.literal) || this.isEntailed(constraint.constraint));
    if (constraint.kind !== "linear" || !"<>".includes(constraint.comparison[0])) return false;
    const row = rootRowOf(constraint, this.substitution);
    return row !== undefined && (activityOf(row, this.domains)?.max ?? Infinity) <= row.constant;
  }

  private isTrue(literal: Literal): boolean {
    const variable = variableOf(literal);
    const domain = this.domains[this.substitution.rootOf(variable)];
    return isSingleton(domain) && this.substitution.valueAt(variable, domain[0]) === Number(literal >= 0);
  }
}
