import { IntStack } from "../engine/arrays.js";
import { type Lit, NONE, TRUE, type Var } from "../engine/literal.js";
import type { Store } from "../engine/store.js";
import type { TaskVariables } from "../propagators/scheduling/task-set.js";
import type { Edge } from "../propagators/support/edge-set.js";
import { SparseLists } from "./simplex/sparse.js";

/** The arcs of one tour. A node stays out of it if its `skips` literal is true. */
export interface RecordedCircuit {
  readonly arcs: readonly Edge[];
  readonly skips: readonly Lit[];
}

export interface RecordedResource {
  readonly tasks: readonly TaskVariables[];
  readonly capacity: Var;
}

/** A row with a larger number in it is left out, since that number may have been rounded. */
const MAX_MAGNITUDE = 2 ** 50;
/** A model with more terms than this is too large for a relaxation to repay its set-up. */
const MAX_TERMS = 4_000_000;

/**
 * The linear meaning of what is posted to an engine: rows `guard -> lower <= sum <= upper` with integer weights.
 * A term is a quantity: an integer, or a literal of any kind that counts as 1 when true. Both are stored by their
 * even side. Terms are added one by one, and then a call to `require` or `define` ends the row.
 */
export class LinearRecord {
  readonly terms = new SparseLists();
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly guards = new IntStack();
  /** Per row: NONE, or the quantity that it only gives the value of. Such a row matters only if that quantity does. */
  readonly defined = new IntStack();
  readonly circuits: RecordedCircuit[] = [];
  readonly resources: RecordedResource[] = [];

  private constant = 0;
  private magnitude = 0;

  /** Unless `isOpen`, it keeps nothing. It closes if it grows too large. */
  constructor(
    private readonly store: Store,
    public isOpen: boolean,
  ) {}

  /** Adds a signed variable as the engine counts it, by which an odd literal is 0 or -1. */
  add(x: Var, weight: number): this {
    if (!this.isOpen) return this;
    this.terms.push(x & ~1, x & 1 ? -weight : weight);
    this.magnitude += Math.abs(weight);
    return this;
  }

  addLiteral(literal: Lit, weight: number): this {
    this.constant += (literal & 1) * weight;
    return this.add(literal, weight);
  }

  addLiterals(literals: readonly Lit[], weight: number): this {
    for (let index = 0; index < literals.length && this.isOpen; index++) this.addLiteral(literals[index], weight);
    return this;
  }

  require(lower: number, upper: number, guard: Lit): void {
    this.close(lower, upper, guard, NONE);
  }

  /** Ends an equation that gives one of its quantities its value, and says nothing more. */
  define(quantity: Var, constant: number, guard: Lit): void {
    this.close(constant, constant, guard, guard === TRUE && !this.store.isFixed(quantity) ? quantity & ~1 : NONE);
  }

  clause(literals: readonly Lit[]): void {
    if (literals.length > 1) this.addLiterals(literals, 1).require(1, Infinity, TRUE);
  }

  atMost(variables: readonly Var[], weights: readonly number[], limit: number, guard: Lit): void {
    for (let term = 0; term < variables.length && this.isOpen; term++) this.add(variables[term], weights[term]);
    this.require(-Infinity, limit, guard);
  }

  private close(lower: number, upper: number, guard: Lit, defined: Var): void {
    const { terms, constant } = this;
    const magnitude =
      this.magnitude + Math.abs(lower === -Infinity ? 0 : lower) + Math.abs(upper === Infinity ? 0 : upper);
    this.constant = this.magnitude = 0;
    if (!this.isOpen || !(magnitude <= MAX_MAGNITUDE)) {
      terms.size = terms.starts[terms.count];
      return;
    }
    terms.close();
    this.lower.push(lower - constant);
    this.upper.push(upper - constant);
    this.guards.push(guard);
    this.defined.push(defined);
    this.isOpen = terms.size <= MAX_TERMS;
  }
}
