import type { Engine } from "../engine/engine.js";
import { FALSE, type Lit, NONE, TRUE, type Var } from "../engine/literal.js";
import type { LinearRecord } from "../lp/record.js";
import { contains, type Domain, intersect, maxOf, minOf, preimage, sizeOf, valuesOf } from "../model/domain.js";
import { type Steps, stepThrough } from "../model/steps.js";
import { WithinLimit } from "../propagators/arithmetic/within-limit.js";
import { defineValueLiteral } from "../propagators/support/value-literal.js";

/** A variable is enumerated if at least one in so many of its values needs a literal anyway. */
const DENSITY = 4;

/**
 * Collects the literals `x = v` that constraints ask for, and then decides for each integer whether
 * to enumerate it or to tie just those literals, and its gaps, to its bounds with clauses.
 */
export class ValueEncoding {
  private readonly integers: Var[] = [];
  private readonly gapped = new Map<Var, Domain>();
  private readonly requested = new Map<Var, Map<number, Lit>>();
  private readonly wanted = new Set<Var>();
  private isFinished = false;

  constructor(
    private readonly engine: Engine,
    private readonly linear: LinearRecord,
    private readonly maxEnumerated: number,
  ) {}

  newInteger(domain: Domain): Var {
    const x = this.engine.newInteger(minOf(domain), maxOf(domain));
    for (const side of [x, x ^ 1])
      if (this.engine.store.max(side) === Infinity) this.engine.addPropagator(new WithinLimit(this.engine, side), TRUE);
    this.integers.push(x);
    if (domain.length > 2) this.gapped.set(x, domain);
    return x;
  }

  /** The values of `x`, of either sign, that neither its bounds nor its declared gaps exclude. */
  domainOf(x: Var): Domain {
    const bounds = [this.engine.store.min(x), this.engine.store.max(x)];
    const declared = this.gapped.get(x & ~1);
    return declared === undefined ? bounds : intersect(preimage(declared, x & 1 ? -1 : 1, 0), bounds);
  }

  /** The literal `x = value`, for a signed variable or a plain Boolean. */
  equals(x: Var, value: number): Lit {
    const { store } = this.engine;
    if (x & 1) return this.equals(x ^ 1, 0 - value);
    if (value < store.min(x) || value > store.max(x)) return FALSE;
    if (store.isFixed(x)) return TRUE;
    if (!store.isInteger(x)) return x ^ (1 - value);
    const declared = this.gapped.get(x);
    if (declared !== undefined && !contains(declared, value)) return FALSE;
    let literals = this.requested.get(x);
    if (literals === undefined) this.requested.set(x, (literals = new Map<number, Lit>()));
    let literal = this.isFinished ? this.existingLiteral(x, value) : (literals.get(value) ?? NONE);
    if (literal !== NONE) return literal;
    literals.set(value, (literal = this.engine.newBoolean()));
    if (this.isFinished) defineValueLiteral(this.engine, x, value, literal);
    return literal;
  }

  /** The literal `x = value` of a positive integer, or NONE if it has none. */
  existingLiteral(x: Var, value: number): Lit {
    return this.requested.get(x)?.get(value) ?? this.engine.values.literalOf(x, value);
  }

  /** Asks for `x` to be enumerated, if it is small enough. */
  preferEnumerated(x: Var): void {
    this.wanted.add(x & ~1);
  }

  /** Asks for the holes of `x` to show in its enumeration, if anything can make one. */
  showHoles(x: Var): void {
    if (this.requested.has(x & ~1) || this.gapped.has(x & ~1)) this.preferEnumerated(x);
  }

  /** Whether so many values of `x` have literals that the rest will get them too. Two values count as having them. */
  isDense(x: Var): boolean {
    return sizeOf(this.domainOf(x)) <= Math.max(2, DENSITY * (this.requested.get(x & ~1)?.size ?? 0));
  }

  /** Call once, after the model's constraints are posted. Later ones are posted at the root, and enumerate nothing. */
  *finish(): Steps<void> {
    const { store } = this.engine;
    const sizes = [...this.wanted].map((x) => store.max(x) - store.min(x) + 1);
    store.reserve(sizes.reduce((total, size) => (size <= this.maxEnumerated ? total + size : total), 0));
    for (const x of this.integers) {
      if (!this.requested.has(x) && !this.gapped.has(x) && !this.wanted.has(x)) continue;
      yield* this.encode(x);
      yield;
    }
    this.isFinished = true;
  }

  private *encode(x: Var): Steps<void> {
    const { engine } = this;
    const literals = this.requested.get(x) ?? new Map<number, Lit>();
    const domain = this.domainOf(x);
    for (const [value, literal] of literals) if (!contains(domain, value)) engine.addClause([literal ^ 1]);
    const size = sizeOf(domain);
    if (size === 0) {
      engine.addClause([]);
    } else if (size <= DENSITY * literals.size || (this.wanted.has(x) && size <= this.maxEnumerated)) {
      const values = valuesOf(domain);
      engine.enumerate(
        x,
        values,
        values.map((value) => literals.get(value) ?? engine.newBoolean()),
      );
    } else {
      yield* stepThrough([...literals], ([value, literal]) => {
        defineValueLiteral(engine, x, value, literal);
        const sides = [engine.boundLiterals.atLeast(x, value), engine.boundLiterals.atLeast(x ^ 1, 0 - value)];
        this.linear.addLiterals(sides, 1).addLiteral(literal, -1).define(literal, 1, TRUE);
      });
      yield* this.closeGaps(x, domain);
    }
  }

  private *closeGaps(x: Var, domain: Domain): Steps<void> {
    const { engine } = this;
    const atLeast = (bound: number): Lit => engine.boundLiterals.atLeast(x, bound);
    if (minOf(domain) > engine.store.min(x)) engine.addClause([atLeast(minOf(domain))]);
    if (maxOf(domain) < engine.store.max(x)) engine.addClause([atLeast(maxOf(domain) + 1) ^ 1]);
    for (let end = 1; end + 1 < domain.length; end += 2) {
      const [pastRange, pastGap] = [atLeast(domain[end] + 1), atLeast(domain[end + 1])];
      engine.addClause([pastRange ^ 1, pastGap]);
      this.linear.addLiteral(pastGap, 1).addLiteral(pastRange, -1).define(pastRange, 0, TRUE);
      yield;
    }
  }
}
