import type { VarId } from "../model/constraint.js";
import { contains, type Domain, maxOf, minOf, sizeOf, valuesOf } from "../model/domain.js";
import { show } from "./arguments.js";
import type { KProblem } from "./problem.js";
import type { KIntVar } from "./term.js";

const MAX_LISTED_VALUES = 10_000_000;

/** The entry for a variable in a list that was made when the problem had `entries.length` of them. */
function entryOf<T>(where: string, problem: KProblem, entries: ArrayLike<T>, variable: KIntVar): T {
  const candidate: Partial<KIntVar> | undefined = typeof variable === "object" ? variable : undefined;
  if (candidate?.id === undefined) throw new TypeError(`${where}: expected a KIntVar, not ${show(variable)}`);
  if (variable.problem !== problem) throw new RangeError(`${where}: ${show(variable.name)} belongs to another problem`);
  if (variable.id >= entries.length)
    throw new RangeError(`${where}: ${show(variable.name)} was added to the problem afterwards`);
  return entries[variable.id];
}

/** A value for every variable. */
export class KSolution {
  /** @internal */
  private readonly problem: KProblem;
  /** @internal */
  private readonly values: Float64Array;
  /** @internal */
  private readonly objective: VarId | undefined;

  /** @internal */
  constructor(problem: KProblem, values: Float64Array, objective: VarId | undefined) {
    this.problem = problem;
    this.values = values;
    this.objective = objective;
  }

  getValue(variable: KIntVar): number {
    return entryOf("getValue", this.problem, this.values, variable) + 0;
  }

  getValues(variables: Iterable<KIntVar>): number[] {
    return Array.from(variables, (variable) => this.getValue(variable));
  }

  getObjectiveValue(): number {
    if (this.objective === undefined) throw new RangeError("getObjectiveValue: the problem has no objective");
    return this.values[this.objective] + 0;
  }
}

/** The values that propagation left to each variable. */
export class KDomains {
  /** @internal */
  private readonly problem: KProblem;
  /** @internal */
  private readonly domains: readonly Domain[];

  /** @internal */
  constructor(problem: KProblem, domains: readonly Domain[]) {
    this.problem = problem;
    this.domains = domains;
  }

  getMin(variable: KIntVar): number {
    return minOf(entryOf("getMin", this.problem, this.domains, variable));
  }

  getMax(variable: KIntVar): number {
    return maxOf(entryOf("getMax", this.problem, this.domains, variable));
  }

  contains(variable: KIntVar, value: number): boolean {
    return Number.isInteger(value) && contains(entryOf("contains", this.problem, this.domains, variable), value);
  }

  /** In rising order. */
  getValues(variable: KIntVar): number[] {
    const domain = entryOf("getValues", this.problem, this.domains, variable);
    if (sizeOf(domain) > MAX_LISTED_VALUES)
      throw new RangeError(`getValues: ${show(variable.name)} has too many values to list`);
    return valuesOf(domain);
  }
}
