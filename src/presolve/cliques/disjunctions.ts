import type { Constraint, Linear, Literal, Task, VarId } from "../../model/constraint.js";
import { maxOf, minOf } from "../../model/domain.js";
import { negationOf } from "../../model/shorthand.js";
import type { Substitution } from "../substitution.js";
import type { Family } from "./family.js";
import type { Clique } from "./graph.js";

/** Sums of a few constants and offsets below this are exact. */
const MAX_CONSTANT = 2 ** 48;

/** `sum(earlier) + gap <= later`. */
interface Precedence {
  readonly earlier: readonly VarId[];
  readonly gap: number;
  readonly later: VarId;
}

/** Another task can follow this one only after `length`, which is the least value of the `duration` if there is one. */
interface Claim {
  readonly start: VarId;
  readonly length: number;
  readonly duration?: VarId;
}

/**
 * Pairs "a ends before b starts, or b before a", which amount to a disjunctive. A node is a task's start, and its
 * duration is the shortest that any pair gives it. The pairs stay, since search branches on their literals.
 */
export class Disjunctions implements Family {
  readonly replaces = false;
  /** Per literal: an inequality that it implies. */
  private readonly implied = new Map<Literal, Linear>();
  /** Per start: the disjunctives of the model that it is in. */
  private readonly resources = new Map<VarId, Constraint[]>();
  /** Per edge: its two tasks. */
  private readonly claims: (readonly Claim[])[] = [];

  constructor(private readonly substitution: Substitution) {}

  /** Call with every constraint before any pair is asked for. */
  note(constraint: Constraint): void {
    if (constraint.kind === "disjunctive") {
      for (const task of constraint.tasks) {
        const start = this.substitution.originalOf(task.start);
        if (!this.resources.has(start)) this.resources.set(start, []);
        this.resources.get(start)?.push(constraint);
      }
    } else if (constraint.kind === "reified" && constraint.constraint.kind === "linear") {
      const { literal, constraint: inner, bothWays } = constraint;
      if (inner.comparison === "=" || inner.comparison === "!=" || inner.variables.length > 3) return;
      this.implied.set(literal, inner);
      const negation = bothWays ? negationOf(inner) : undefined;
      if (negation?.kind === "linear") this.implied.set(~literal, negation);
    }
  }

  pairOf(constraint: Constraint): [VarId, VarId] | undefined {
    if (constraint.kind !== "clause" || constraint.literals.length !== 2) return undefined;
    const one = this.precedenceOf(constraint.literals[0]);
    const other = one && this.precedenceOf(constraint.literals[1]);
    if (!one || !other || one.later === other.later) return undefined;
    const [a, b] = [this.claimOf(other.later, one), this.claimOf(one.later, other)];
    if (!a || !b) return undefined;
    this.claims.push([a, b]);
    return [a.start, b.start];
  }

  globalOf({ nodes, edges }: Clique): Constraint | undefined {
    const isStated = (resource: Constraint): boolean =>
      nodes.every((start) => this.resources.get(start)?.includes(resource));
    if (this.resources.get(nodes[0])?.some(isStated)) return undefined;
    const weakest = new Map<VarId, Claim>();
    for (const claim of edges.flatMap((edge) => this.claims[edge])) {
      const { start, length, duration } = weakest.get(claim.start) ?? claim;
      const shared = duration === claim.duration ? duration : undefined;
      weakest.set(start, { start, length: Math.min(length, claim.length), duration: shared });
    }
    const constant = (value: number): VarId => this.substitution.addVariable([value, value]);
    const present = constant(1);
    const tasks = [...weakest.values()].map(({ start, length, duration }): Task => ({
      start,
      duration: duration ?? constant(length),
      present,
    }));
    return { kind: "disjunctive", tasks, strict: true, isImplied: true };
  }

  private precedenceOf(literal: Literal): Precedence | undefined {
    const inequality = this.implied.get(literal);
    if (inequality === undefined) return undefined;
    const { coefficients, variables, comparison, constant } = inequality;
    const sign = comparison[0] === "<" ? 1 : -1;
    const earlier = variables.filter((_, term) => coefficients[term] === sign);
    const later = variables.filter((_, term) => coefficients[term] === -sign);
    if (later.length !== 1 || earlier.length !== variables.length - 1 || Math.abs(constant) > MAX_CONSTANT)
      return undefined;
    const gap = Number(comparison.length === 1) - sign * constant;
    return { earlier, gap, later: this.substitution.originalOf(later[0]) };
  }

  /** Reads a precedence as "the task with this start ends first", if it says so and the task takes time. */
  private claimOf(start: VarId, { earlier, gap }: Precedence): Claim | undefined {
    const { substitution } = this;
    const place = earlier.findIndex(
      (variable) =>
        substitution.rootOf(variable) === substitution.rootOf(start) &&
        substitution.scaleOf(variable) === substitution.scaleOf(start),
    );
    if (place < 0) return undefined;
    const shift = gap + substitution.offsetOf(earlier[place]) - substitution.offsetOf(start);
    const extra = earlier.length === 2 ? earlier[1 - place] : undefined;
    const length = shift + (extra === undefined ? 0 : this.leastValueOf(extra));
    if (!(length > 0 && length < MAX_CONSTANT)) return undefined;
    return { start, length, duration: shift === 0 ? extra : undefined };
  }

  private leastValueOf(variable: VarId): number {
    const { substitution } = this;
    const domain = substitution.rootDomainOf(variable);
    return substitution.valueAt(variable, substitution.scaleOf(variable) > 0 ? minOf(domain) : maxOf(domain));
  }
}
