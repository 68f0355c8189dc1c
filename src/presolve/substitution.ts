import type { Constraint, VarId } from "../model/constraint.js";
import { type Domain, intersect, isBoolean, isSingleton, maxOf, minOf, preimage } from "../model/domain.js";

/** Scales, offsets and the values of variables that have them stay below this, so views are exact. */
const VIEW_LIMIT = 2 ** 50;

/** Is told of each step: a constraint, what took its place, and the substitution after that. */
export type StepWatcher = (constraint: Constraint, forms: readonly Constraint[], substitution: Substitution) => void;

/**
 * Expresses each variable as `scale * root + offset`, where a root is a variable that stands for
 * itself. Only the domains of roots are meaningful. A union-find structure.
 */
export class Substitution {
  readonly domains: Domain[];
  /** Whether some domain is empty. */
  infeasible: boolean;
  /** The number of times that a variable was merged or became fixed. */
  eliminations = 0;
  private readonly parent: VarId[];
  private readonly scale: number[];
  private readonly offset: number[];
  /** Per root: the largest scale and offset that any of its views can have. */
  private readonly reach: number[];

  constructor(domains: readonly Domain[]) {
    this.domains = [...domains];
    this.infeasible = domains.some((domain) => domain.length === 0);
    this.parent = domains.map((_, variable) => variable);
    this.scale = Array<number>(domains.length).fill(1);
    this.offset = Array<number>(domains.length).fill(0);
    this.reach = Array<number>(domains.length).fill(1);
  }

  addVariable(domain: Domain): VarId {
    const variable = this.domains.push(domain) - 1;
    this.parent.push(variable);
    this.scale.push(1);
    this.offset.push(0);
    this.reach.push(1);
    return variable;
  }

  rootOf(variable: VarId): VarId {
    const parent = this.parent[variable];
    if (this.parent[parent] !== parent) this.compress(variable);
    return this.parent[variable];
  }

  scaleOf(variable: VarId): number {
    this.rootOf(variable);
    return this.scale[variable];
  }

  offsetOf(variable: VarId): number {
    this.rootOf(variable);
    return this.offset[variable];
  }

  /** The root, if the variable is just another name for it, and otherwise the variable. */
  originalOf(variable: VarId): VarId {
    return this.scaleOf(variable) === 1 && this.offset[variable] === 0 ? this.parent[variable] : variable;
  }

  /** The value of a variable when its root has the given one. */
  valueAt(variable: VarId, rootValue: number): number {
    return this.scaleOf(variable) * rootValue + this.offset[variable];
  }

  /** The value of a variable, given those of the roots. */
  valueIn(rootValues: Float64Array, variable: VarId): number {
    return this.valueAt(variable, rootValues[this.rootOf(variable)]);
  }

  /** The value that the root must have for the variable to have the given one; possibly a fraction. */
  rootValueFor(variable: VarId, value: number): number {
    return (value - this.offsetOf(variable)) / this.scale[variable] + 0;
  }

  rootDomainOf(variable: VarId): Domain {
    return this.domains[this.rootOf(variable)];
  }

  fixedValueOf(variable: VarId): number | undefined {
    const domain = this.rootDomainOf(variable);
    return isSingleton(domain) ? this.valueAt(variable, domain[0]) : undefined;
  }

  restrict(variable: VarId, allowed: Domain): void {
    const root = this.rootOf(variable);
    const remaining = intersect(this.domains[root], preimage(allowed, this.scale[variable], this.offset[variable]));
    if (isSingleton(remaining) && !isSingleton(this.domains[root])) this.eliminations++;
    if (remaining.length > 0) this.domains[root] = remaining;
    else this.infeasible = true;
  }

  /** Records `defined = scale * other + offset` for two roots, unless a view might then be inexact. */
  merge(defined: VarId, scale: number, other: VarId, offset: number): boolean {
    const { domains } = this;
    // A Boolean is kept as the root, since it is a literal as well as a number.
    if (Math.abs(scale) === 1 && isBoolean(domains[defined]) && !isBoolean(domains[other])) {
      return this.merge(other, scale, defined, 0 - scale * offset);
    }
    const isAlias = scale === 1 && offset === 0;
    const reach = this.reach[defined] * Math.abs(scale) + this.reach[defined] * Math.abs(offset);
    const magnitude = Math.max(-minOf(domains[other]), maxOf(domains[other]), 1);
    if (!isAlias && Math.abs(scale) * magnitude + reach > VIEW_LIMIT) return false;
    this.eliminations++;
    this.parent[defined] = other;
    this.scale[defined] = scale;
    this.offset[defined] = offset;
    this.reach[other] = Math.max(this.reach[other], reach);
    this.restrict(defined, domains[defined]);
    return true;
  }

  private compress(variable: VarId): void {
    const { parent, scale, offset } = this;
    const path: VarId[] = [];
    for (let member = variable; parent[parent[member]] !== parent[member]; member = parent[member]) path.push(member);
    for (const member of path.reverse()) {
      const above = parent[member];
      offset[member] += scale[member] * offset[above];
      scale[member] *= scale[above];
      parent[member] = parent[above];
    }
  }
}
