import type { Constraint, Linear, Literal } from "../../model/constraint.js";
import { compares } from "../../model/definitions/valuation.js";
import { isBoolean } from "../../model/domain.js";
import { linear, variableOf } from "../../model/shorthand.js";
import { rootSumOf } from "../root-sum.js";
import type { Substitution } from "../substitution.js";
import type { Family } from "./family.js";
import type { Clique } from "./graph.js";

const BIT_PAIRS = [0, 1].flatMap((a) => [0, 1].map((b) => [a, b]));

/**
 * Pairs of literals that are not both true, which amount to an at-most-one: a far tighter row for the relaxation.
 * Node `2 * root + value` says that a Boolean root has that value.
 */
export class Exclusions implements Family {
  readonly replaces = true;

  constructor(private readonly substitution: Substitution) {}

  pairOf(constraint: Constraint): [number, number] | undefined {
    if (constraint.kind === "linear") return this.pairOfLinear(constraint);
    if (constraint.kind !== "clause" || constraint.literals.length !== 2) return undefined;
    const a = this.nodeOf(~constraint.literals[0]);
    const b = this.nodeOf(~constraint.literals[1]);
    return a === undefined || b === undefined || a >> 1 === b >> 1 ? undefined : [a, b];
  }

  globalOf({ nodes }: Clique): Constraint {
    const signs = nodes.map((node) => (node & 1 ? 1 : -1));
    const roots = nodes.map((node) => node >> 1);
    return linear(signs, roots, "<=", 1 - signs.filter((sign) => sign < 0).length);
  }

  private pairOfLinear(constraint: Linear): [number, number] | undefined {
    const { substitution } = this;
    const { variables, comparison } = constraint;
    if (variables.length !== 2 || !variables.every((variable) => isBoolean(substitution.rootDomainOf(variable))))
      return undefined;
    const sum = rootSumOf(constraint, substitution, 2);
    if (sum?.roots.length !== 2) return undefined;
    const { roots, weights, constant } = sum;
    const forbidden = BIT_PAIRS.filter(([a, b]) => !compares(a * weights[0] + b * weights[1], comparison, constant));
    return forbidden.length === 1 ? [2 * roots[0] + forbidden[0][0], 2 * roots[1] + forbidden[0][1]] : undefined;
  }

  private nodeOf(literal: Literal): number | undefined {
    const { substitution } = this;
    const variable = variableOf(literal);
    if (!isBoolean(substitution.rootDomainOf(variable))) return undefined;
    return 2 * substitution.rootOf(variable) + substitution.rootValueFor(variable, Number(literal >= 0));
  }
}
