import type { Engine } from "./engine.js";
import type { Var } from "./literal.js";
import { GIVEN } from "./reason.js";

/** The variables whose decisions imply `x >= bound`, which must hold. */
export function decisionsBehind({ store, premises, explainer }: Engine, x: Var, bound: number): Var[] {
  const { trail } = store;
  const needed = new Map<number, number>();
  const start = premises.size;
  const absorb = (): void => {
    for (let entry = start; entry < premises.size; entry++) {
      const event = store.eventOf(premises.variable[entry], premises.bound[entry]);
      needed.set(event, Math.max(needed.get(event) ?? -Infinity, premises.bound[entry]));
    }
    store.work += 10 * (premises.size - start);
    premises.size = start;
  };
  premises.atLeast(x, bound);
  absorb();
  const decisions: Var[] = [];
  for (let event = trail.size - 1; event >= 0; event--) {
    const part = needed.get(event);
    if (part === undefined) continue;
    if (trail.reason[event] === GIVEN) decisions.push(trail.variable[event]);
    else explainer.explainEvent(event, part);
    absorb();
  }
  return decisions;
}
