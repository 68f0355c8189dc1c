import type { VarId } from "../model/constraint.js";
import { type Domain, INTEGERS } from "../model/domain.js";
import { Model } from "../model/model.js";
import { linear } from "../model/shorthand.js";
import { finish } from "../model/steps.js";
import { rootDomains } from "../solver/root-domains.js";
import { instance, option, show } from "./arguments.js";
import { KConstraint, type Owned } from "./constraint.js";
import { KDomains, type KSolution } from "./results.js";
import type { KIntVar, KTerm } from "./term.js";

/** Holds no state here. It is accepted so that code written for Kalis's argument order works. */
export class KSession {
  declare private readonly brand: never;
}

export type KSense = "minimize" | "maximize";

/** Variables, constraints, an optional objective, and the solutions that the last search found. */
export class KProblem {
  static readonly Minimize = "minimize";
  static readonly Maximize = "maximize";

  readonly name: string;
  /** @internal */
  readonly model = new Model();
  /** @internal */
  readonly variables = new Map<VarId, KIntVar>();
  /** @internal */
  solutions: KSolution[] = [];
  /** @internal */
  private sense: KSense = KProblem.Minimize;

  constructor(name?: string);
  constructor(session: KSession, name?: string);
  constructor(sessionOrName: KSession | string = "", name = "") {
    this.name = typeof sessionOrName === "string" ? sessionOrName : name;
  }

  /** Requires the constraints to hold in every search from now on. */
  post(...constraints: KConstraint[]): this {
    for (const constraint of constraints)
      this.requireOwn(instance("post", "its argument", KConstraint, "KConstraint", constraint).where, constraint);
    for (const constraint of constraints) this.model.constraints.push(constraint.build(this.model));
    return this;
  }

  /** The objective is minimised unless `setSense` says otherwise. */
  setObjective(objective: KTerm): this {
    this.requireOwn("setObjective", objective);
    const candidate: Partial<KTerm> = objective;
    if (candidate.coefficients === undefined)
      throw new TypeError(`setObjective: expected a variable or a term, not ${show(objective)}`);
    const { model } = this;
    const { coefficients, constant } = objective;
    const variable = model.addVariable(INTEGERS);
    const ids = [...coefficients.keys()].map(({ id }) => id);
    model.constraints.push(linear([...coefficients.values(), -1], [...ids, variable], "=", 0 - constant));
    model.objective = { variable, sense: this.sense };
    return this;
  }

  setSense(sense: KSense): this {
    this.sense = option<KSense>("setSense", "the sense", { minimize: "minimize", maximize: "maximize" }, sense);
    this.model.objective &&= { ...this.model.objective, sense };
    return this;
  }

  /** Filters the domains without searching or changing the problem. Returns undefined if that shows there is no solution. */
  propagate(): KDomains | undefined {
    const domains = finish(rootDomains(this.model));
    return domains && new KDomains(this, domains);
  }

  getNumberOfSolutions(): number {
    return this.solutions.length;
  }

  /** A solution of the last search: by default its last, which is its best. */
  getSolution(index = this.solutions.length - 1): KSolution {
    if (index in this.solutions) return this.solutions[index];
    throw new RangeError(`getSolution: the last search found ${this.solutions.length} solutions`);
  }

  /** @internal */
  declare(variable: KIntVar, domain: Domain): VarId {
    const id = this.model.addVariable(domain);
    this.model.outputs.push(id);
    this.variables.set(id, variable);
    return id;
  }

  /** @internal */
  requireOwn(where: string, { problem }: Owned): void {
    if (problem !== undefined && problem !== this)
      throw new RangeError(`${where}: its variables belong to another problem`);
  }
}
