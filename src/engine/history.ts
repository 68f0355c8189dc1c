import { IntStack } from "./arrays.js";
import type { Var } from "./literal.js";
import type { Trail } from "./trail.js";

/**
 * Searches the events of a variable that has very many. Walking their links anew for each question would make conflict
 * analysis quadratic in the trail, so the part that was walked is kept in a list, and bisected.
 */
export class History {
  /** Per variable: its latest events, newest first. */
  private readonly walked = new Map<Var, IntStack>();

  constructor(private readonly trail: Trail) {}

  /** Call whenever the trail is shortened. */
  forget(): void {
    if (this.walked.size > 0) this.walked.clear();
  }

  /** Of `latest` and the earlier events on its variable, the oldest that is at `position` or later and reaches `bound`. */
  oldest(latest: number, position: number, bound: number): number {
    const { previous } = this.trail;
    const events = this.walkedFrom(latest);
    let event = events.items[events.size - 1];
    while (this.qualifies(previous[event], position, bound)) events.push((event = previous[event]));
    let low = 0;
    for (let high = events.size - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.qualifies(events.items[middle], position, bound)) low = middle;
      else high = middle - 1;
    }
    return events.items[low];
  }

  private qualifies(event: number, position: number, bound: number): boolean {
    return event >= position && this.trail.newBound[event] >= bound;
  }

  private walkedFrom(latest: number): IntStack {
    const x = this.trail.variable[latest];
    let events = this.walked.get(x);
    if (events === undefined) this.walked.set(x, (events = new IntStack()));
    if (events.size > 0 && events.items[0] === latest) return events;
    events.clear();
    events.push(latest);
    return events;
  }
}
