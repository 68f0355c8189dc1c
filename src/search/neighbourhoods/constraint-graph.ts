import { IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import type { Selection, Selector } from "./neighbourhood.js";
import { atRandom } from "./selectors.js";

/** A constraint with more variables than this links them only weakly. */
const CLOSE_SCOPE = 6;
const TRIES_PER_VARIABLE = 200;

/** Which variables share constraints. Its nodes are numbered by whoever builds it. */
export class ConstraintGraph {
  private readonly constraintsOf: number[][];
  private readonly isReached: Uint8Array;
  private readonly reached = new IntStack();

  constructor(
    nodes: number,
    private readonly scopes: readonly (readonly number[])[],
  ) {
    this.constraintsOf = Array.from({ length: nodes }, () => []);
    scopes.forEach((scope, constraint) => {
      for (const node of scope) this.constraintsOf[node].push(constraint);
    });
    this.isReached = new Uint8Array(nodes);
  }

  /** Frees the variables of a connected region. `nodes[place]` is the node of the selection's variable at that place. */
  selector(nodes: readonly number[], chooseSeed: () => number): Selector {
    const placeOf = new Int32Array(this.isReached.length).fill(NONE);
    nodes.forEach((node, place) => (placeOf[node] = place));
    return (selection, count) => {
      this.grow(chooseSeed(), placeOf, selection, count);
      if (selection.freeCount < count) atRandom(selection, count - selection.freeCount);
    };
  }

  private grow(seed: number, placeOf: Int32Array, selection: Selection, count: number): void {
    const { reached, isReached } = this;
    const { random, engine } = selection.context;
    let tries = 0;
    for (let node = seed; selection.freeCount < count && tries < TRIES_PER_VARIABLE * count; tries++) {
      if (isReached[node] === 0) {
        isReached[node] = 1;
        reached.push(node);
        if (placeOf[node] !== NONE) selection.free(placeOf[node]);
      }
      const constraints = this.constraintsOf[reached.items[random.below(reached.size)]];
      if (constraints.length === 0) continue;
      const scope = this.scopes[random.pick(constraints)];
      if (random.below(scope.length) < CLOSE_SCOPE) node = random.pick(scope);
    }
    while (reached.size > 0) isReached[reached.pop()] = 0;
    engine.store.work += 8 * tries;
  }
}
