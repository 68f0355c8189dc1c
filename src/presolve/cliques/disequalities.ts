import type { Constraint, VarId } from "../../model/constraint.js";
import { EMPTY } from "../../model/domain.js";
import type { Substitution } from "../substitution.js";
import type { Family } from "./family.js";
import type { Clique } from "./graph.js";

/** Pairs `x != y`, which amount to all-different. A node is a variable. */
export class Disequalities implements Family {
  readonly replaces = true;

  constructor(private readonly substitution: Substitution) {}

  pairOf(constraint: Constraint): [VarId, VarId] | undefined {
    if (constraint.kind !== "linear" || constraint.comparison !== "!=" || constraint.constant !== 0) return undefined;
    const { coefficients, variables } = constraint;
    if (variables.length !== 2 || coefficients[0] === 0 || coefficients[0] !== -coefficients[1]) return undefined;
    const [a, b] = variables.map((variable) => this.substitution.originalOf(variable));
    return a === b ? undefined : [a, b];
  }

  globalOf({ nodes }: Clique): Constraint {
    return { kind: "allDifferent", variables: nodes, except: EMPTY };
  }
}
