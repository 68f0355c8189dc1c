import type { Engine } from "../../engine/engine.js";
import { type Fact, type Lit, NONE, type Var } from "../../engine/literal.js";
import { GIVEN } from "../../engine/reason.js";

/**
 * Work on the engine that yields whenever it needs propagation. It resumes at the next fixpoint, by when
 * the search loop has learned from any conflict and backjumped.
 */
export type Script<Result = void> = Generator<undefined, Result>;

/**
 * Tries single decisions at the root (Savelsbergh, 1994). One that fails is refuted by ordinary learning: so
 * Booleans are fixed, and the bounds of integers are shaved. What follows from both values of a Boolean
 * holds at the root, and a literal that follows it both ways is equivalent to it.
 */
export class RootProbing {
  private next: Var = 0;
  /** The bounds that the first value of a Boolean led to. */
  private readonly firstSide = new Map<Var, number>();

  /** The `objective`, unless it is NONE, is shaved first in each run. */
  constructor(
    private readonly engine: Engine,
    private readonly objective: Var,
    private readonly adopt: (clause: readonly Lit[]) => void,
  ) {}

  /** Goes on from where it left off, until the work reaches the limit. It starts and ends at a fixpoint at the root. */
  *run(workLimit: number): Script {
    const { store } = this.engine;
    if (this.objective !== NONE) yield* this.shave(this.objective, workLimit);
    for (let left = store.size >> 1; left > 0 && store.work < workLimit; left--) {
      const x = (this.next = (this.next + 2) % store.size);
      store.work++;
      if (store.isInteger(x)) {
        yield* this.shave(x, workLimit);
        yield* this.shave(x ^ 1, workLimit);
      } else if (store.isPlainBoolean(x) && store.isOpen(x)) {
        yield* this.probe(x);
      }
    }
  }

  /** Raises the lower bound, in steps that double while they are refuted and then halve. */
  private *shave(x: Var, workLimit: number): Script {
    const { store } = this.engine;
    let isGrowing = true;
    for (let step = 1; step >= 1 && !store.isFixed(x) && store.work < workLimit; step *= isGrowing ? 2 : 0.5) {
      if (yield* this.survives(x ^ 1, 0 - Math.min(store.min(x) + step - 1, store.max(x) - 1))) isGrowing = false;
      this.engine.backtrack(0);
      yield;
    }
  }

  private *probe(literal: Lit): Script {
    const { engine, firstSide } = this;
    const { store } = engine;
    const { trail } = store;
    if (!(yield* this.survives(literal, store.threshold[literal]))) return;
    firstSide.clear();
    for (let event = 1; event < trail.size; event++) firstSide.set(trail.variable[event], trail.newBound[event]);
    store.work += 4 * trail.size;
    engine.backtrack(0);
    yield;
    if (!store.isOpen(literal) || !(yield* this.survives(literal ^ 1, store.threshold[literal ^ 1]))) return;
    const { common, followers } = this.compareSides();
    engine.backtrack(0);
    for (const follower of followers) {
      this.imply(follower, literal);
      this.imply(follower ^ 1, literal ^ 1);
    }
    for (const [x, bound] of common) engine.require(store.setMin(x, bound, GIVEN));
    yield;
  }

  /** The bounds that hold on both sides, and the literals that are true on the first and false on this one. */
  private compareSides(): { common: Fact[]; followers: Lit[] } {
    const { store } = this.engine;
    const common: Fact[] = [];
    const followers: Lit[] = [];
    for (const [x, bound] of this.firstSide) {
      if (store.min(x) > store.rootMin(x)) common.push([x, Math.min(bound, store.min(x))]);
      else if (store.isPlainBoolean(x) && store.isFalse(x)) followers.push(x);
    }
    return { common, followers };
  }

  private imply(premise: Lit, conclusion: Lit): void {
    const { store, clauses } = this.engine;
    const { implications } = clauses;
    const known = implications.items.subarray(implications.start(premise), implications.end(premise));
    store.work += known.length;
    if (!known.includes(conclusion)) this.adopt([premise ^ 1, conclusion]);
  }

  /** Decides `x >= bound`, and stays there if that leads to no conflict. */
  private *survives(x: Var, bound: number): Script<boolean> {
    this.engine.decide(x, bound);
    yield;
    return this.engine.store.level > 0;
  }
}
