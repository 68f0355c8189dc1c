import type { Engine } from "./engine.js";
import { NONE, type Var } from "./literal.js";
import { Mark, type Nogood } from "./nogood.js";
import { GIVEN } from "./reason.js";

const MAX_DEPTH = 24;

/**
 * Drops the members of a nogood that the others imply (Sörensson and Biere, 2009). An event is only
 * ever shown redundant by older events, so the argument has no cycles.
 */
export class Minimiser {
  /** Bit `level % 32` is set for each member's level. */
  private levels = 0;
  private workLimit = 0.5;

  constructor(
    private readonly engine: Engine,
    private readonly nogood: Nogood,
  ) {}

  /** The members that have not been tried when the work runs out are kept. */
  minimise(uip: number, workLimit: number): void {
    this.workLimit = workLimit;
    const { earlier, memberOf, needed } = this.nogood;
    const { variable } = this.engine.store.trail;
    memberOf[variable[uip]] = uip;
    this.keepStrongestBounds();
    const members = earlier.items;
    const count = earlier.size;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const event = members[index];
      if (this.followsFromMembers(event, needed[event], 0)) continue;
      members[index] = members[kept];
      members[kept++] = event;
    }
    for (let index = 0; index < count; index++) memberOf[variable[members[index]]] = NONE;
    memberOf[variable[uip]] = NONE;
    earlier.size = kept;
  }

  /** Leaves one bound for each signed variable. */
  private keepStrongestBounds(): void {
    const { earlier, memberOf, mark } = this.nogood;
    const { variable, level } = this.engine.store.trail;
    const members = earlier.items;
    for (let index = 0; index < earlier.size; index++) {
      const event = members[index];
      if (event > memberOf[variable[event]]) memberOf[variable[event]] = event;
    }
    let kept = 0;
    this.levels = 0;
    for (let index = 0; index < earlier.size; index++) {
      const event = members[index];
      if (memberOf[variable[event]] === event) {
        members[kept++] = event;
        this.levels |= 1 << level[event];
      } else {
        mark[event] = Mark.Unseen;
      }
    }
    earlier.size = kept;
  }

  private followsFromMembers(event: number, bound: number, depth: number): boolean {
    const { store, premises, explainer } = this.engine;
    if (store.trail.reason[event] === GIVEN || depth > MAX_DEPTH || store.work > this.workLimit) return false;
    const start = premises.size;
    explainer.explainEvent(event, bound);
    const end = premises.size;
    store.work += 4 + end - start;
    let entry = start;
    while (entry < end && this.isCovered(premises.variable[entry], premises.bound[entry], event, depth)) entry++;
    premises.size = start;
    return entry === end;
  }

  /** Whether `x >= bound` follows from members older than `before`. */
  private isCovered(x: Var, bound: number, before: number, depth: number): boolean {
    const { nogood } = this;
    const { store } = this.engine;
    const member = nogood.memberOf[x];
    if (member !== NONE && member < before && nogood.needed[member] >= bound) return true;
    const event = store.eventOf(x, bound);
    const mark: Mark = nogood.mark[event];
    if (mark === Mark.Implied && nogood.needed[event] >= bound) return true;
    if (mark === Mark.Member || mark === Mark.Independent) return false;
    if ((this.levels & (1 << store.trail.level[event])) === 0) return false;
    const implied = this.followsFromMembers(event, bound, depth + 1);
    nogood.setMark(event, implied ? Mark.Implied : Mark.Independent, bound);
    return implied;
  }
}
