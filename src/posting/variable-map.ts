import type { Engine } from "../engine/engine.js";
import { FALSE, type Lit, NONE, TRUE, type Var } from "../engine/literal.js";
import { GIVEN } from "../engine/reason.js";
import type { Literal, VarId } from "../model/constraint.js";
import * as Domains from "../model/domain.js";
import { variableOf } from "../model/shorthand.js";
import type { Substitution } from "../presolve/substitution.js";
import type { ValueEncoding } from "./value-encoding.js";

/** The quantity `scale * x + offset`, with a positive scale. */
export interface View {
  readonly x: Var;
  readonly scale: number;
  readonly offset: number;
}

/** Sums and differences of a few values this small are exact. */
const NARROW = 2 ** 50;

/** Gives the model's variables their counterparts in the engine, each when it is first needed. */
export class VariableMap {
  /** Per root: its integer, or the literal that says it is 1, or NONE. */
  private readonly counterpart: Var[];
  private readonly constants = new Map<number, Var>();

  constructor(
    private readonly engine: Engine,
    readonly substitution: Substitution,
    readonly encoding: ValueEncoding,
  ) {
    this.counterpart = substitution.domains.map(() => NONE);
  }

  /** An auxiliary variable. */
  add(domain: Domains.Domain): VarId {
    this.counterpart.push(NONE);
    return this.substitution.addVariable(domain);
  }

  /** Gives a float variable an integer of its own, even if it is fixed: cells and integers must not share constants. */
  addReal(variable: VarId): Var {
    const domain = this.substitution.domains[variable];
    return (this.counterpart[variable] = this.encoding.newInteger(domain));
  }

  /** An auxiliary 0/1 variable that is 1 when the literal is true. */
  addIndicator(literal: Lit): VarId {
    const variable = this.add(Domains.BOOLEAN);
    this.counterpart[variable] = literal;
    return variable;
  }

  min(variable: VarId): number {
    return this.end(variable, this.substitution.scaleOf(variable) < 0);
  }

  max(variable: VarId): number {
    return this.end(variable, this.substitution.scaleOf(variable) > 0);
  }

  isFixed(variable: VarId): boolean {
    return this.min(variable) === this.max(variable);
  }

  isNarrow(variable: VarId): boolean {
    return this.min(variable) >= -NARROW && this.max(variable) <= NARROW;
  }

  sizeOf(variable: VarId): number {
    return Domains.sizeOf(this.rootDomain(this.substitution.rootOf(variable)));
  }

  /** The values of a variable with few enough to list, in rising order. */
  valuesOf(variable: VarId): number[] {
    const { substitution } = this;
    const rootValues = Domains.valuesOf(this.rootDomain(substitution.rootOf(variable)));
    const values = rootValues.map((value) => substitution.valueAt(variable, value));
    return substitution.scaleOf(variable) < 0 ? values.reverse() : values;
  }

  /** The values that a root has left, as far as the engine's bounds show. */
  rootDomain(root: VarId): Domains.Domain {
    return Domains.intersect(this.substitution.domains[root], [this.rootEnd(root, false), this.rootEnd(root, true)]);
  }

  view(variable: VarId): View {
    const { substitution } = this;
    const root = substitution.rootOf(variable);
    const scale = substitution.scaleOf(variable);
    let offset = substitution.offsetOf(variable);
    let x = this.counterpartOf(root);
    if (this.isBoolean(root)) {
      x = this.engine.watchable(x);
      // As a number, a negative literal is -b rather than 1 - b.
      offset += scale * (x & 1);
    }
    return { x: scale > 0 ? x : x ^ 1, scale: Math.abs(scale), offset };
  }

  constant(value: number): Var {
    let x = this.constants.get(value);
    if (x === undefined) this.constants.set(value, (x = this.engine.store.newInteger(value, value)));
    return x;
  }

  literal(literal: Literal): Lit {
    return this.atLeast(variableOf(literal), 1) ^ Number(literal < 0);
  }

  /** Makes a model's literal be the engine's, if it is not something else already. Returns whether it did. */
  bind(literal: Literal, target: Lit): boolean {
    const variable = variableOf(literal);
    const root = this.substitution.rootOf(variable);
    if (!this.isBoolean(root) || this.counterpart[root] !== NONE) return false;
    this.counterpart[root] = target ^ Number(literal < 0) ^ Number(this.substitution.scaleOf(variable) < 0);
    return true;
  }

  atLeast(variable: VarId, bound: number): Lit {
    if (bound <= this.min(variable)) return TRUE;
    if (bound > this.max(variable)) return FALSE;
    const { substitution } = this;
    const root = substitution.rootOf(variable);
    const rootBound = substitution.rootValueFor(variable, bound);
    if (substitution.scaleOf(variable) > 0) return this.rootAtLeast(root, Math.ceil(rootBound));
    return this.rootAtLeast(root, Math.floor(rootBound) + 1) ^ 1;
  }

  atMost(variable: VarId, bound: number): Lit {
    return bound === Infinity ? TRUE : this.atLeast(variable, bound + 1) ^ 1;
  }

  equals(variable: VarId, value: number): Lit {
    if (value < this.min(variable) || value > this.max(variable)) return FALSE;
    if (this.isFixed(variable)) return TRUE;
    const root = this.substitution.rootOf(variable);
    const rootValue = this.substitution.rootValueFor(variable, value);
    if (!Number.isInteger(rootValue)) return FALSE;
    const x = this.counterpartOf(root);
    return this.isBoolean(root) ? x ^ (1 - rootValue) : this.encoding.equals(x, rootValue);
  }

  /** Fixes a variable at the root of the search, if the engine has it. Makes no variable or literal. */
  fix(variable: VarId, value: number): void {
    const { engine, substitution } = this;
    const rootValue = substitution.rootValueFor(variable, value);
    const x = this.counterpart[substitution.rootOf(variable)];
    engine.require(Domains.contains(substitution.rootDomainOf(variable), rootValue));
    if (x === NONE || engine.inconsistent) return;
    const { store } = engine;
    if (!store.isInteger(x)) engine.require(store.assign(x ^ (1 - rootValue), GIVEN));
    else engine.require(store.setMin(x, rootValue, GIVEN) && store.setMax(x, rootValue, GIVEN));
  }

  /** The values of the roots, given a solution's lower bounds. A root that no constraint needed takes any value. */
  readRoots(count: number, lower: Float64Array): Float64Array {
    const { store } = this.engine;
    const values = new Float64Array(count);
    for (let root = 0; root < count; root++) {
      const x = this.counterpart[root];
      if (x === NONE) values[root] = Domains.nearest(this.substitution.domains[root], 0);
      else values[root] = store.isInteger(x) ? lower[x] : Number(lower[store.owner[x]] >= store.threshold[x]);
    }
    return values;
  }

  /** The integer of a root, or the literal that says it is 1; or NONE if nothing has needed it. */
  postedAs(root: VarId): Var {
    return this.counterpart[root];
  }

  /** The variable, among the first `count`, that an engine's integer stands for. */
  variableOf(x: Var, count: number): VarId | undefined {
    const root = this.counterpart.indexOf(x & ~1);
    return root >= 0 && root < count ? root : undefined;
  }

  private isBoolean(root: VarId): boolean {
    return Domains.isBoolean(this.substitution.domains[root]);
  }

  private end(variable: VarId, rootIsHigh: boolean): number {
    return this.substitution.valueAt(variable, this.rootEnd(this.substitution.rootOf(variable), rootIsHigh));
  }

  private rootEnd(root: VarId, isHigh: boolean): number {
    const { store } = this.engine;
    const x = this.counterpart[root];
    if (x === NONE) return (isHigh ? Domains.maxOf : Domains.minOf)(this.substitution.domains[root]);
    if (store.isInteger(x)) return isHigh ? store.max(x) : store.min(x);
    return Number(isHigh ? !store.isFalse(x) : store.isTrue(x));
  }

  private rootAtLeast(root: VarId, bound: number): Lit {
    const x = this.counterpartOf(root);
    return this.isBoolean(root) ? x : this.engine.boundLiterals.atLeast(x, bound + 0);
  }

  private counterpartOf(root: VarId): Var {
    if (this.counterpart[root] === NONE) this.counterpart[root] = this.create(this.substitution.domains[root]);
    return this.counterpart[root];
  }

  private create(domain: Domains.Domain): Var {
    if (Domains.isSingleton(domain)) return this.constant(domain[0]);
    return Domains.isBoolean(domain) ? this.engine.newBoolean() : this.encoding.newInteger(domain);
  }
}
