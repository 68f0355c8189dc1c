import type { Clause, Constraint, Element, Linear, Literal, Member, Reified, VarId } from "../model/constraint.js";
import { compares } from "../model/definitions/valuation.js";
import {
  contains,
  type Domain,
  domainOf,
  INTEGERS,
  intersect,
  maxOf,
  minOf,
  preimage,
  sizeOf,
  without,
} from "../model/domain.js";
import { linear, member, negationOf, variableOf } from "../model/shorthand.js";
import { rootSumOf, type RootSum, solutionsOf } from "./root-sum.js";
import type { Substitution } from "./substitution.js";

/** Two values further apart than this would make the weights of a view too large for the fast sums. */
const MAX_STEP = 2 ** 20;

/** A constraint, or its truth value where that is known. */
type Reduced = Constraint | boolean;

/** Moves what it can of each constraint into the domains and views of a substitution. */
export class Simplifier {
  private readonly valuesOfEntries = new Map<readonly VarId[], Domain>();

  constructor(private readonly substitution: Substitution) {}

  /** Appends to `remaining` whatever of the constraint is still to be enforced. */
  simplify(constraint: Constraint, remaining: Constraint[]): void {
    const reduced = this.reduce(constraint);
    if (typeof reduced === "boolean") this.substitution.infeasible ||= !reduced;
    else if (reduced.kind === "conjunction") for (const part of reduced.constraints) this.simplify(part, remaining);
    else if (!this.absorb(reduced)) remaining.push(reduced);
  }

  private absorb(constraint: Constraint): boolean {
    if (constraint.kind === "member") this.substitution.restrict(constraint.variable, constraint.set);
    else if (constraint.kind === "clause" && constraint.literals.length === 1) this.assert(constraint.literals[0]);
    else if (constraint.kind === "element") return this.narrowElement(constraint);
    else return constraint.kind === "linear" && constraint.comparison === "=" && this.absorbEquation(constraint);
    return true;
  }

  /** Confines the result to the entries if they are constants, so that only those values get literals. */
  private narrowElement({ entries, result }: Element): false {
    let values = this.valuesOfEntries.get(entries);
    if (values === undefined) {
      const constants = entries.map((entry) => this.substitution.fixedValueOf(entry));
      values = constants.every((constant) => constant !== undefined) ? domainOf(constants) : INTEGERS;
      this.valuesOfEntries.set(entries, values);
    }
    this.substitution.restrict(result, values);
    return false;
  }

  private assert(literal: Literal): void {
    this.substitution.restrict(variableOf(literal), literal < 0 ? [0, 0] : [1, 1]);
  }

  private absorbEquation(equation: Linear): boolean {
    const sum = rootSumOf(equation, this.substitution, 2);
    return sum?.roots.length === 2 && (this.define(sum, 0) || this.define(sum, 1));
  }

  private define({ roots, weights, constant }: RootSum, defined: number): boolean {
    const other = 1 - defined;
    if (weights[other] % weights[defined] !== 0 || constant % weights[defined] !== 0) return false;
    const scale = -weights[other] / weights[defined];
    return this.substitution.merge(roots[defined], scale, roots[other], constant / weights[defined] + 0);
  }

  private reduce(constraint: Constraint): Reduced {
    switch (constraint.kind) {
      case "linear":
        return this.reduceLinear(constraint);
      case "member":
        return this.reduceMember(constraint);
      case "clause":
        return this.reduceClause(constraint);
      case "reified":
        return this.reduceReified(constraint);
      case "parity":
        return constraint.literals.length === 2
          ? exactlyOne(constraint.literals[0], constraint.literals[1])
          : constraint;
      default:
        return constraint;
    }
  }

  private reduceLinear(constraint: Linear): Reduced {
    const sum = rootSumOf(constraint, this.substitution, 1);
    if (sum === undefined) return constraint;
    if (sum.roots.length === 0) return compares(0, constraint.comparison, sum.constant);
    return this.reduceMember(member(sum.roots[0], solutionsOf(sum.weights[0], constraint.comparison, sum.constant)));
  }

  private reduceMember(constraint: Member): Reduced {
    const { substitution } = this;
    const { variable, set } = constraint;
    const domain = substitution.rootDomainOf(variable);
    const allowed = preimage(set, substitution.scaleOf(variable), substitution.offsetOf(variable));
    if (allowed.length === 2 && domain.length === 2) {
      if (allowed[0] > domain[1] || allowed[1] < domain[0]) return false;
      return (allowed[0] <= domain[0] && domain[1] <= allowed[1]) || constraint;
    }
    const common = intersect(domain, allowed);
    if (common.length === 0) return false;
    const size = sizeOf(domain);
    const isEntailed = Number.isSafeInteger(size) ? sizeOf(common) === size : without(domain, allowed).length === 0;
    return isEntailed || constraint;
  }

  private reduceClause(constraint: Clause): Reduced {
    if (constraint.literals.every((literal) => this.truthOf(literal) === undefined)) {
      return constraint.literals.length > 0 && constraint;
    }
    if (constraint.literals.some((literal) => this.truthOf(literal))) return true;
    const literals = constraint.literals.filter((literal) => this.truthOf(literal) === undefined);
    return literals.length > 0 && { kind: "clause", literals };
  }

  private reduceReified(reified: Reified): Reduced {
    const { literal, bothWays } = reified;
    const truth = this.truthOf(literal);
    if (truth === false && !bothWays) return true;
    const constraint = this.reduce(reified.constraint);
    if (constraint === true) return !bothWays || this.reduceClause({ kind: "clause", literals: [literal] });
    if (constraint === false) return this.reduceClause({ kind: "clause", literals: [~literal] });
    if (truth === true) return constraint;
    const negation = truth === false ? negationOf(constraint) : undefined;
    if (negation !== undefined) return this.reduce(negation);
    if (bothWays && constraint.kind === "clause" && constraint.literals.length === 1) {
      return exactlyOne(~literal, constraint.literals[0]);
    }
    const equation =
      bothWays && constraint.kind === "member" ? this.equationOfTwoValues(literal, constraint) : undefined;
    if (equation !== undefined) return equation;
    return constraint === reified.constraint ? reified : { kind: "reified", literal, constraint, bothWays };
  }

  /** A variable with two values, of which a literal tells one, is a view of that literal. The membership is open. */
  private equationOfTwoValues(literal: Literal, { variable, set }: Member): Linear | undefined {
    const { substitution } = this;
    const domain = substitution.rootDomainOf(variable);
    if (sizeOf(domain) !== 2) return undefined;
    const [low, high] = [minOf(domain), maxOf(domain)];
    if (high - low > MAX_STEP) return undefined;
    const isHighAtOne = contains(set, substitution.valueAt(variable, high)) === literal >= 0;
    const terms = [substitution.rootOf(variable), variableOf(literal)];
    return isHighAtOne ? linear([1, low - high], terms, "=", low) : linear([1, high - low], terms, "=", high);
  }

  private truthOf(literal: Literal): boolean | undefined {
    const value = this.substitution.fixedValueOf(variableOf(literal));
    return value === undefined ? undefined : (value === 1) === literal >= 0;
  }
}

function exactlyOne(a: Literal, b: Literal): Linear {
  const negations = Number(a < 0) + Number(b < 0);
  return linear([a < 0 ? -1 : 1, b < 0 ? -1 : 1], [variableOf(a), variableOf(b)], "=", 1 - negations);
}
