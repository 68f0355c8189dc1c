import type { Engine } from "../../engine/engine.js";
import { NARROW } from "../../engine/elimination/linear-part.js";
import { MAX_VALUE, NONE, TRUE, type Var } from "../../engine/literal.js";
import { WithinRadius } from "../../propagators/arithmetic/within-radius.js";

const FIRST_RADIUS = 16;
const GROWTH = 8;
/** Once the radius is known to be larger than this, a proof that needs no radius is sought. */
const NEAR = 100;

/**
 * Searches outwards from zero where variables have no bounds. It decides one radius for all of them, and a larger one
 * whenever that is refuted. Refuting every radius would only end at the limit of the integers, so elimination gets its
 * chance first; and since that sees only the constraints in force, the choices that put them in force come before it.
 */
export class Outwards {
  private radius = NONE;
  /** Whether a radius has been needed. From then on it comes before any other decision on an unbounded variable. */
  private isInUse = false;
  private readonly sides: Var[] = [];
  /** The model's literals and narrow integers. */
  private readonly choices: Var[] = [];
  /** The numbers of decisions and of failures so far, added up, at the last request for elimination. */
  private requestedAt = NONE;
  private requests = 0;

  constructor(private readonly engine: Engine) {}

  /** Call at the root, before search. The radius belongs to one thread, so it is made after the shared variables. */
  prepare(): void {
    const { engine, sides } = this;
    const { store } = engine;
    for (let x = 0; x < store.size; x++) if (store.max(x) === Infinity) sides.push(x);
    if (sides.length === 0) return;
    for (let x = 0; x < store.size; x += 2) if (store.max(x) - store.min(x) <= NARROW) this.choices.push(x);
    this.radius = store.newInteger(0, Infinity);
    engine.activity.exclude(this.radius);
    engine.addPropagator(new WithinRadius(engine, sides, this.radius), TRUE);
  }

  /** Whether `enclose` should come before a decision on `x` that could do without it. */
  comesBefore(x: Var): boolean {
    const { store } = this.engine;
    return this.isInUse && store.max(x) - store.min(x) === Infinity;
  }

  /** Takes a step towards bounds for `x`, which lacks one: a decision, or else a request to the next propagation. */
  enclose(x: Var): void {
    const { engine, radius } = this;
    const { store } = engine;
    this.isInUse = true;
    const isFar = store.min(radius) > NEAR;
    if ((isFar && this.decideChoice()) || this.requestElimination(x, isFar)) return;
    const reach = Math.max(FIRST_RADIUS, GROWTH * store.min(radius));
    if (reach < Math.min(store.max(radius), MAX_VALUE)) engine.decide(radius ^ 1, 0 - reach);
    else engine.decide(store.max(x) === Infinity ? x ^ 1 : x, -MAX_VALUE);
    // Search would need long to find that a large box is empty.
    if (reach > FIRST_RADIUS) engine.requestElimination([x], "conflict");
  }

  private decideChoice(): boolean {
    const { engine } = this;
    const { store } = engine;
    const x = engine.activity.mostActiveOf(this.choices);
    if (x === NONE) return false;
    if (store.isInteger(x)) engine.decide(x ^ 1, 0 - store.min(x));
    else engine.decideLiteral(x | store.phase[x >> 1]);
    return true;
  }

  /** Asks once for bounds and then, far from zero, once for a conflict. Returns false if there is nothing more to ask. */
  private requestElimination(x: Var, isFar: boolean): boolean {
    const { engine } = this;
    const moment = engine.statistics.decisions + engine.statistics.failures;
    this.requests = moment === this.requestedAt ? this.requests + 1 : 1;
    this.requestedAt = moment;
    if (this.requests > (isFar ? 2 : 1)) return false;
    const seeds = [x, ...this.sides.filter((side) => engine.store.max(side) === Infinity)];
    return engine.requestElimination(seeds, this.requests === 1 ? "bounds" : "conflict");
  }
}
