import type { Constraint, VarId } from "../model/constraint.js";
import { type Domain, isSingleton, maxOf, minOf } from "../model/domain.js";
import type { Model } from "../model/model.js";
import type { Formula } from "../model/real-formula.js";
import { centreOf, MAX_CELL } from "../model/real-grid.js";
import { scopeOf } from "../model/scope.js";
import { type Steps, stepThrough } from "../model/steps.js";

const MAX_EXPONENT = 20;
const FORMULAS_PER_STEP = 256;

/** A constraint that could serve as a formula. */
interface Candidate {
  readonly constraint: Formula["constraint"];
  /** Its floats that are not known to be discrete. */
  readonly unknown: Set<VarId>;
  isUsed: boolean;
}

export function partsOf(constraint: Constraint): readonly Constraint[] {
  return constraint.kind === "conjunction" ? constraint.constraints.flatMap(partsOf) : [constraint];
}

/**
 * Which floats follow from which variables. A float is discrete if integers and constants define it,
 * perhaps through other floats. The others are continuous, and some of those follow from the rest, which are free.
 */
export class RealDependencies {
  readonly continuous = new Set<VarId>();
  /** In both lists, a formula comes after those of its operands. */
  readonly discreteFormulas: Formula[] = [];
  readonly continuousFormulas: Formula[] = [];
  /** All the constraints, with conjunctions taken apart, and those of them that are on continuous floats. */
  readonly parts: Constraint[] = [];
  readonly constraints: Constraint[] = [];

  private readonly candidates: Candidate[] = [];
  private readonly candidatesOf = new Map<VarId, Candidate[]>();
  /** The results of functions. An equation that was solved for one of them could lose digits that the function has. */
  private readonly results = new Set<VarId>();

  static *find(
    constraints: readonly Constraint[],
    reals: readonly VarId[],
    domains: readonly Domain[],
    objective: VarId | undefined,
  ): Steps<RealDependencies> {
    const found = yield* RealDependencies.classify(constraints, reals, domains);
    yield* found.findContinuous(objective);
    yield* stepThrough(found.parts, (part) => {
      if (scopeOf(part).some((variable) => found.continuous.has(variable))) found.constraints.push(part);
    });
    return found;
  }

  /** The first half of `find`, for those who ask only which floats are continuous. */
  static *continuousIn({ constraints, reals, domains }: Model): Steps<ReadonlySet<VarId>> {
    return (yield* RealDependencies.classify(constraints, reals, domains)).continuous;
  }

  private static *classify(
    constraints: readonly Constraint[],
    reals: readonly VarId[],
    domains: readonly Domain[],
  ): Steps<RealDependencies> {
    const found = new RealDependencies(domains);
    const { continuous, parts } = found;
    yield* stepThrough(reals, (variable) => isSingleton(domains[variable]) || continuous.add(variable));
    yield* stepThrough(constraints, (constraint) => {
      for (const part of partsOf(constraint)) parts.push(part);
    });
    yield* stepThrough(parts, (part) => {
      found.consider(part);
    });
    yield* found.findDiscrete();
    return found;
  }

  private constructor(private readonly domains: readonly Domain[]) {}

  /** The floats that formulas compute from these variables and constants, directly or not. */
  *computedFrom(variables: readonly VarId[]): Steps<Set<VarId>> {
    const given = new Set(variables);
    const computed = new Set<VarId>();
    const isKnown = (variable: VarId): boolean =>
      given.has(variable) || computed.has(variable) || isSingleton(this.domains[variable]);
    yield* stepThrough([...this.discreteFormulas, ...this.continuousFormulas], ({ constraint, defined }) => {
      if (scopeOf(constraint).every((variable) => variable === defined || isKnown(variable))) computed.add(defined);
    });
    return computed;
  }

  /**
   * The formulas that are left over for floats that other equations constrain too, operands first. An equation
   * is taken to define its last float, if the compiler may have introduced that.
   */
  *leftoverFormulas(outputs: readonly VarId[]): Steps<Formula[]> {
    const shown = new Set(outputs);
    const formulaOf = new Map<VarId, Formula>();
    yield* stepThrough(this.candidates, (candidate) => {
      const { constraint, unknown } = candidate;
      const defined = [...unknown].reduce((last, variable) => Math.max(last, variable), -1);
      const isGiven = unknown.size < 2 || (constraint.kind === "realLinear" && shown.has(defined));
      if (!isGiven && !formulaOf.has(defined) && this.canDefine(candidate, defined))
        formulaOf.set(defined, { constraint, defined });
    });
    return [...formulaOf.values()].sort((a, b) => a.defined - b.defined);
  }

  private consider(constraint: Constraint): void {
    const { kind } = constraint;
    if (kind === "realFunction" || kind === "absolute" || kind === "extremum" || kind === "element") {
      const uses = scopeOf(constraint).filter((variable) => variable === constraint.result).length;
      if (!this.continuous.has(constraint.result) || uses > 1) return;
      this.results.add(constraint.result);
    } else if (kind !== "realLinear" || constraint.comparison !== "=") {
      return;
    }
    const unknown = new Set(scopeOf(constraint).filter((variable) => this.continuous.has(variable)));
    const candidate = { constraint, unknown, isUsed: false };
    this.candidates.push(candidate);
    for (const variable of unknown) {
      if (this.candidatesOf.get(variable)?.push(candidate) === undefined) this.candidatesOf.set(variable, [candidate]);
    }
  }

  private canDefine({ constraint, isUsed }: Candidate, variable: VarId): boolean {
    return !isUsed && (constraint.kind === "realLinear" ? !this.results.has(variable) : constraint.result === variable);
  }

  /** Works forwards from the integers. Of the equations that could define a float, the most accurate should. */
  private *findDiscrete(): Steps<void> {
    const ready = Array.from({ length: 2 * MAX_EXPONENT + 1 }, (): Candidate[] => []);
    const offer = (candidate: Candidate): void => {
      if (candidate.unknown.size === 1) ready[this.rankOf(candidate)].push(candidate);
    };
    const next = (): Candidate | undefined => ready.find(({ length }) => length > 0)?.pop();
    yield* stepThrough(this.candidates, offer);
    for (let candidate = next(); candidate !== undefined; candidate = next()) {
      const [defined] = candidate.unknown;
      if (candidate.unknown.size === 0 || !this.canDefine(candidate, defined)) continue;
      candidate.isUsed = true;
      this.discreteFormulas.push({ constraint: candidate.constraint, defined });
      this.continuous.delete(defined);
      if (this.discreteFormulas.length % FORMULAS_PER_STEP === 0) yield;
      for (const other of this.candidatesOf.get(defined) ?? []) {
        other.unknown.delete(defined);
        offer(other);
      }
    }
  }

  /** From 0, by the power of ten of the error that rounding may leave in the one unknown. */
  private rankOf({ constraint, unknown }: Candidate): number {
    if (constraint.kind !== "realLinear") return 0;
    let size = Math.abs(constraint.constant);
    let weight = 1;
    constraint.variables.forEach((variable, term) => {
      const furthest = Math.max(-minOf(this.domains[variable]), maxOf(this.domains[variable]));
      if (unknown.has(variable)) weight = Math.abs(constraint.coefficients[term]);
      else size += Math.abs(constraint.coefficients[term]) * (furthest < MAX_CELL ? centreOf(furthest) : 1);
    });
    return MAX_EXPONENT + Math.min(Math.max(Math.round(Math.log10(size / weight)), -MAX_EXPONENT), MAX_EXPONENT);
  }

  /**
   * Works backwards: a float that only one formula mentions can be left to it. The compiler declares
   * a result after its operands, so later floats go first.
   */
  private *findContinuous(objective: VarId | undefined): Steps<void> {
    const uses = new Map<VarId, number | undefined>();
    yield* stepThrough([...this.continuous], (variable) => uses.set(variable, this.candidatesOf.get(variable)?.length));
    const isReady = (variable: VarId): boolean => uses.get(variable) === 1;
    const ready = [...this.continuous].filter(isReady);
    if (objective !== undefined) ready.push(objective);
    for (let defined = ready.pop(); defined !== undefined; defined = ready.pop()) {
      const candidate = isReady(defined) ? this.candidatesOf.get(defined)?.find(({ isUsed }) => !isUsed) : undefined;
      if (candidate === undefined || !this.canDefine(candidate, defined)) continue;
      candidate.isUsed = true;
      this.continuousFormulas.push({ constraint: candidate.constraint, defined });
      if (this.continuousFormulas.length % FORMULAS_PER_STEP === 0) yield;
      for (const variable of [...candidate.unknown].sort((a, b) => a - b)) {
        uses.set(variable, (uses.get(variable) ?? 0) - 1);
        if (isReady(variable)) ready.push(variable);
      }
    }
    this.continuousFormulas.reverse();
  }
}
