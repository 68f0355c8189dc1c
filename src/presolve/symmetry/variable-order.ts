import type { Constraint, VarId } from "../../model/constraint.js";
import { isBoolean } from "../../model/domain.js";
import { type Model, stepsWithin, type ValueChoice } from "../../model/model.js";
import { scopeOf } from "../../model/scope.js";
import { variableOf } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Problem } from "../reduction.js";
import type { ExclusivePairs } from "./exclusive-pairs.js";

const HIGH_FIRST: readonly ValueChoice[] = ["indomain_max", "indomain_reverse_split", "outdomain_min"];
/** Shares of a constraint are whole numbers out of this, so that symmetric variables get exactly the same total. */
const WHOLE = 2 ** 20;

/** The order of solutions, as in a dictionary. Of those that are symmetric, the first is kept. */
export interface VariableOrder {
  /** The roots that are in some constraint and are not fixed. */
  readonly roots: readonly VarId[];
  /** The first so many are decisions. The rest follow from those, and are not worth comparing. */
  readonly decisions: number;
  /** The roots whose frames come first with their higher values. */
  readonly highFirst: ReadonlySet<VarId>;
}

/** How much of the constraints each root takes up: the degree of a node to colour, or the size of an item to pack. */
export class Burdens {
  /** The number of places that variables take in all the constraints. */
  terms = 0;
  readonly shares: Float64Array;
  /** Per root: whether it is in a constraint, and whether one defines it. */
  readonly isUsed: Uint8Array;
  readonly isDefined: Uint8Array;
  private readonly conditions: [condition: VarId, variable: VarId][] = [];

  constructor(private readonly problem: Problem) {
    const { length } = problem.substitution.domains;
    this.shares = new Float64Array(length);
    this.isUsed = new Uint8Array(length);
    this.isDefined = new Uint8Array(length);
  }

  *weigh(): Steps<void> {
    yield* stepThrough(this.problem.constraints, (constraint) => {
      this.note(constraint);
    });
    const own = this.shares.slice();
    for (const [condition, variable] of this.conditions) this.shares[variable] += own[condition];
  }

  private note(constraint: Constraint): void {
    const { substitution } = this.problem;
    const scope = scopeOf(constraint);
    this.terms += scope.length;
    for (const variable of scope) this.isUsed[substitution.rootOf(variable)] = 1;
    if ("result" in constraint) this.isDefined[substitution.rootOf(constraint.result)] = 1;
    if (constraint.kind === "reified") {
      const condition = substitution.rootOf(variableOf(constraint.literal));
      if (constraint.bothWays) this.isDefined[condition] = 1;
      if (constraint.constraint.kind === "member")
        this.conditions.push([condition, substitution.rootOf(constraint.constraint.variable)]);
    }
    if (constraint.kind === "linear") this.divide(scope, constraint.coefficients);
    else if (constraint.kind === "binPacking") this.divide(constraint.bins, constraint.weights);
    else this.divide(scope);
  }

  private divide(variables: readonly VarId[], weights?: readonly number[]): void {
    const total = weights?.reduce((sum, weight) => sum + Math.abs(weight), 0) ?? variables.length;
    for (let term = 0; term < variables.length && total > 0; term++) {
      const share = Math.round((WHOLE * Math.abs(weights?.[term] ?? 1)) / total);
      this.shares[this.problem.substitution.rootOf(variables[term])] += share;
    }
  }
}

/** What the order is chosen by, beside the model's own search. */
export interface Clues {
  readonly burdens: Burdens;
  readonly named: ReadonlySet<VarId>;
  readonly exclusive: ExclusivePairs;
  /** The largest set of variables that are known to differ, whose values can then all be fixed. */
  readonly clique: readonly VarId[];
}

/**
 * Follows the model's search, so that the solution it would reach first is kept. Beyond that, choices among names come
 * before amounts, and heavy variables before light ones.
 */
export function orderOf(model: Model, { substitution }: Problem, roots: readonly VarId[], clues: Clues): VariableOrder {
  const { burdens, named, exclusive } = clues;
  const turns = new Map<VarId, number>();
  const highFirst = new Set(roots.filter((root) => isBoolean(substitution.domains[root])));
  let turn = 0;
  for (const step of stepsWithin(model.search)) {
    if (step.kind !== "integers") continue;
    for (const root of step.variables.map((variable) => substitution.rootOf(variable))) {
      if (turns.has(root)) continue;
      turns.set(root, step.variableChoice === "input_order" ? turn++ : turn);
      if (HIGH_FIRST.includes(step.valueChoice)) highFirst.add(root);
      else highFirst.delete(root);
    }
    turn++;
  }
  const outputs = new Set(model.outputs.map((variable) => substitution.rootOf(variable)));
  const clique = new Set(clues.clique.map((variable) => substitution.rootOf(variable)));
  const familyOf = (root: VarId): number => {
    if (named.has(root)) return clique.has(root) ? 0 : 1;
    return exclusive.isInSome(root) ? 2 : isBoolean(substitution.domains[root]) ? 3 : 4;
  };
  const isDecision = (root: VarId): boolean => turns.has(root) || outputs.has(root) || !burdens.isDefined[root];
  const decisions = roots
    .filter(isDecision)
    .map((root) => ({ root, turn: turns.get(root) ?? turn + Number(!outputs.has(root)), family: familyOf(root) }))
    .sort((a, b) => a.turn - b.turn || a.family - b.family || burdens.shares[b.root] - burdens.shares[a.root])
    .map(({ root }) => root);
  const others = roots.filter((root) => !isDecision(root));
  return { roots: [...decisions, ...others], decisions: decisions.length, highFirst };
}
