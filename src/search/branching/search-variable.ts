import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";
import { appendRange, type Domain, domainOf, intersect, sizeOf, valueAt, without } from "../../model/domain.js";
import { defineValueLiteral } from "../../propagators/support/value-literal.js";

/** What it costs to list one value that search has tried. */
const PUNCHED_WORK = 8;

/** A variable of the model, `scale * x + offset` with a positive scale, as search sees it. Values are those of `x`. */
export class SearchVariable {
  /** The value literals that search has made, if `x` is not enumerated. */
  private punched: Map<number, Lit> | undefined;

  /** A running mean of how many bounds a decision on it has raised, if a search keeps it. */
  impact = 0;

  /** `degree` is the number of constraints that the variable is in. */
  constructor(
    private readonly engine: Engine,
    readonly x: Var,
    readonly scale: number,
    readonly offset: number,
    private readonly initialDomain: Domain,
    readonly degree: number,
  ) {}

  /** The number of values left, or anything from `cap` up if there are that many. */
  size(cap: number): number {
    const { store, values } = this.engine;
    const max = store.max(this.x);
    if (!values.isEnumerated(this.x)) {
      const isInterval = this.initialDomain.length === 2 && this.punched === undefined;
      return isInterval ? max - store.min(this.x) + 1 : sizeOf(this.domain());
    }
    const { slotValue, slotLiteral } = values;
    const first = values.slotFrom(this.x, store.min(this.x));
    let size = 0;
    let slot = first;
    for (; size < cap && slotValue[slot] <= max; slot++) if (!store.isFalse(slotLiteral[slot])) size++;
    store.work += (slot - first) >> 1;
    return size;
  }

  /** The distance between the two smallest values. */
  regret(): number {
    const domain = this.domain();
    return domain[0] === -Infinity ? 1 : valueAt(domain, 1) - domain[0];
  }

  domain(): Domain {
    const { store, values } = this.engine;
    const { x } = this;
    if (!values.isEnumerated(x)) {
      store.work += PUNCHED_WORK * (this.punched?.size ?? 0) + this.initialDomain.length;
      const removed = [...(this.punched ?? [])].filter(([, literal]) => store.isFalse(literal)).map(([value]) => value);
      return without(intersect(this.initialDomain, [store.min(x), store.max(x)]), domainOf(removed));
    }
    const domain: number[] = [];
    for (let slot = values.slotFrom(x, store.min(x)); values.slotValue[slot] <= store.max(x); slot++) {
      if (!store.isFalse(values.slotLiteral[slot])) appendRange(domain, values.slotValue[slot], values.slotValue[slot]);
    }
    return domain;
  }

  /** Decides that `x` takes, or does not take, one of its remaining values. */
  decideValue(value: number, takes: boolean): void {
    const { engine, x } = this;
    const { store, values } = engine;
    if (values.isEnumerated(x)) {
      engine.decideLiteral(values.literalOf(x, value) ^ Number(!takes));
    } else if (value === store.min(x) || value === store.max(x)) {
      const side = value === store.min(x) ? x : x ^ 1;
      if (takes) engine.decide(side ^ 1, 0 - store.min(side));
      else engine.decide(side, store.min(side) + 1);
    } else {
      engine.decideLiteral(this.literalOf(value) ^ Number(!takes));
    }
  }

  private literalOf(value: number): Lit {
    this.punched ??= new Map();
    let literal = this.punched.get(value);
    if (literal === undefined) {
      this.punched.set(value, (literal = this.engine.newBoolean()));
      defineValueLiteral(this.engine, this.x, value, literal);
    }
    return literal;
  }
}
