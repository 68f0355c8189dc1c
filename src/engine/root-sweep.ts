import type { Agenda } from "./agenda.js";
import { IntStack } from "./arrays.js";
import type { Differences } from "./differences.js";
import type { Var } from "./literal.js";
import type { Store } from "./store.js";

const enum Mark {
  Unseen,
  Open,
  Finished,
}

/**
 * Reorders a long propagation at the root. There every link of a chain starts a wave of its own, and
 * first come, first served would run each to the end: quadratic time and trail. In the chain's own
 * order one pass does it (as in Yen's and in Goldberg and Radzik's orders for Bellman-Ford).
 */
export class RootSweep {
  private isBackwards = false;

  constructor(
    private readonly store: Store,
    private readonly differences: Differences,
    private readonly agenda: Agenda,
  ) {}

  /** Follows the differences in topological order, and queues all propagators, the other way round each time. */
  sweep(propagators: number): boolean {
    const { agenda, differences } = this;
    this.isBackwards = !this.isBackwards;
    agenda.clear();
    for (let place = 0; place < propagators; place++)
      agenda.schedule(this.isBackwards ? propagators - 1 - place : place);
    const { items, size } = this.postorder();
    for (let place = size - 1; place >= 0; place--) if (!differences.propagate(items[place])) return false;
    return true;
  }

  /** Each variable after those that it pushes, except round a cycle. */
  private postorder(): IntStack {
    const marks = new Uint8Array(this.store.size);
    const [order, stack] = [new IntStack(), new IntStack()];
    const visit = (x: Var): void => {
      if (marks[x] === Mark.Unseen) stack.push(x);
    };
    for (let start = 0; start < marks.length; start++) {
      visit(start);
      while (stack.size > 0) {
        const x = stack.items[stack.size - 1];
        if (marks[x] === Mark.Unseen) {
          marks[x] = Mark.Open;
          this.differences.forEachInForce(x, visit);
        } else {
          if (marks[x] === Mark.Open) order.push(x);
          marks[x] = Mark.Finished;
          stack.size--;
        }
      }
    }
    return order;
  }
}
