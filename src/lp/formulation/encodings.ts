import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";
import type { DraftSet } from "./draft-set.js";
import type { Drafter } from "./draft.js";

const WORK_PER_STEP = 200_000;

/** Ties the value and bound literals that rows use to their integers, by the convex hull of each encoding. */
export class Encodings {
  private readonly linked: Uint8Array;
  /** The integers that the record defines. Their value literals are defined there too. */
  private readonly given: ReadonlySet<Var>;

  constructor(
    private readonly engine: Engine,
    private readonly drafter: Drafter,
    private readonly drafts: DraftSet,
  ) {
    this.linked = new Uint8Array(drafts.uses.length);
    this.given = new Set(drafts.definitions.keys());
  }

  /** A link uses further quantities, which may need links of their own. */
  *link(): Steps<void> {
    const { store } = this.engine;
    let pausedAt = store.work;
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      for (let x = 0; x < this.linked.length; x += 2) {
        if (!store.isInteger(x) || store.rootMin(x) === store.rootMax(x)) continue;
        if (this.linkBounds(x)) isChanged = true;
        if (this.linkValues(x)) isChanged = true;
        if (store.work - pausedAt < WORK_PER_STEP) continue;
        yield;
        pausedAt = store.work;
      }
    }
  }

  private isUsed(literal: Lit): boolean {
    const { store } = this.engine;
    store.work += 4;
    if (literal >= this.linked.length || store.isRootTrue(literal) || store.isRootTrue(literal ^ 1)) return false;
    return this.drafts.uses[this.drafter.leaderOf(literal)] > 0;
  }

  /** The slots of the values that an enumerated integer has left. */
  private slotsOf(x: Var): number[] {
    const { store, values } = this.engine;
    const slots: number[] = [];
    for (let slot = values.slotFrom(x, store.rootMin(x)); values.slotValue[slot] <= store.rootMax(x); slot++)
      if (!store.isRootTrue(values.slotLiteral[slot] ^ 1)) slots.push(slot);
    return slots;
  }

  private linkValues(x: Var): boolean {
    const { drafter, drafts } = this;
    const { values } = this.engine;
    if (!values.isEnumerated(x) || this.linked[x] === 1 || this.given.has(x)) return false;
    const slots = this.slotsOf(x);
    if (!slots.some((slot) => this.isUsed(values.slotLiteral[slot]))) return false;
    this.linked[x] = 1;
    for (const slot of slots) drafter.addLiteral(values.slotLiteral[slot], 1);
    drafts.add(drafter.finish(1, 1));
    const least = values.slotValue[slots[0]];
    for (const slot of slots) drafter.addLiteral(values.slotLiteral[slot], values.slotValue[slot] - least);
    drafts.add(drafter.add(x, -1).finish(0 - least, 0 - least), x);
    return true;
  }

  private linkBounds(x: Var): boolean {
    const { store, values } = this.engine;
    const used: Lit[] = [];
    for (let literal = store.stronger[x]; literal !== x; literal = store.stronger[literal])
      if (this.engine.boundLiterals.isPermanent(literal) && this.isUsed(literal)) used.push(literal);
    const fresh = used.filter((literal) => this.linked[literal] === 0);
    if (fresh.length === 0) return false;
    for (const literal of fresh) this.linked[literal] = 1;
    if (values.isEnumerated(x)) this.defineByValues(x, fresh);
    else this.addStaircase(x, used);
    return true;
  }

  private defineByValues(x: Var, literals: readonly Lit[]): void {
    const { store, values } = this.engine;
    const { drafter } = this;
    const slots = this.slotsOf(x);
    for (const literal of literals) {
      const above = slots.filter((slot) => values.slotValue[slot] >= store.threshold[literal]);
      const isAboveShorter = 2 * above.length <= slots.length;
      for (const slot of isAboveShorter ? above : slots.slice(0, slots.length - above.length))
        drafter.addLiteral(values.slotLiteral[slot], 1);
      drafter.addLiteral(isAboveShorter ? literal : literal ^ 1, -1);
      this.drafts.add(drafter.finish(0, 0), drafter.leaderOf(literal));
    }
  }

  /** Each bound literal, in rising order, lifts both the floor and the ceiling of `x` by a step. */
  private addStaircase(x: Var, literals: readonly Lit[]): void {
    const { store } = this.engine;
    const { drafter, drafts } = this;
    const [min, max] = [store.rootMin(x), store.rootMax(x)];
    const thresholds = [min, ...literals.map((literal) => store.threshold[literal]), max + 1];
    if (min > -Infinity) {
      literals.forEach((literal, step) => drafter.addLiteral(literal, thresholds[step] - thresholds[step + 1]));
      drafts.add(drafter.add(x, 1).finish(min, Infinity));
    }
    if (max < Infinity) {
      literals.forEach((literal, step) => drafter.addLiteral(literal, thresholds[step + 1] - thresholds[step + 2]));
      drafts.add(drafter.add(x, 1).finish(-Infinity, thresholds[1] - 1));
    }
    for (let step = 1; step < literals.length; step++)
      drafts.add(
        drafter
          .addLiteral(literals[step - 1], 1)
          .addLiteral(literals[step], -1)
          .finish(0, Infinity),
      );
  }
}
