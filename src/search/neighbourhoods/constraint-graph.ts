import { IntStack } from "../../engine/arrays.js";
import { Lists } from "../../engine/lists.js";
import { NONE } from "../../engine/literal.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Selection, Selector } from "./neighbourhood.js";
import { atRandom } from "./selectors.js";

/** A constraint with more variables than this links them only weakly. */
const CLOSE_SCOPE = 6;
const TRIES_PER_VARIABLE = 200;

/** Which variables share constraints. Its nodes are numbered by whoever builds it. */
export class ConstraintGraph {
  /** Per node: the constraints that it is in. */
  readonly uses: Lists;
  private readonly isReached: Uint8Array;
  private readonly reached = new IntStack();

  /** `nodesOf` may repeat a node. */
  static *of<T>(
    nodes: number,
    constraints: readonly T[],
    nodesOf: (constraint: T) => number[],
  ): Steps<ConstraintGraph> {
    const starts = new Int32Array(constraints.length + 1);
    const members = new IntStack();
    const lastUse = new Int32Array(nodes).fill(NONE);
    yield* stepThrough(constraints, (constraint, index) => {
      for (const node of nodesOf(constraint)) {
        if (lastUse[node] !== index) members.push(node);
        lastUse[node] = index;
      }
      starts[index + 1] = members.size;
    });
    return new ConstraintGraph(nodes, new Lists(starts, members.items.subarray(0, members.size)));
  }

  /** `scopes` has the distinct nodes of each constraint. */
  private constructor(
    nodes: number,
    readonly scopes: Lists,
  ) {
    this.uses = scopes.transposed(nodes);
    this.isReached = new Uint8Array(nodes);
  }

  /** Frees the variables of a connected region. `nodes[place]` is the node of the selection's variable at that place. */
  selector(nodes: readonly number[]): Selector {
    const placeOf = new Int32Array(this.isReached.length).fill(NONE);
    nodes.forEach((node, place) => (placeOf[node] = place));
    return (selection, count) => {
      this.grow(selection.context.random.pick(nodes), placeOf, selection, count);
      if (selection.freed.size < count) atRandom(selection, count - selection.freed.size);
    };
  }

  private grow(seed: number, placeOf: Int32Array, selection: Selection, count: number): void {
    const { reached, isReached, uses, scopes } = this;
    const { random, engine } = selection.context;
    let tries = 0;
    for (let node = seed; selection.freed.size < count && tries < TRIES_PER_VARIABLE * count; tries++) {
      if (isReached[node] === 0) {
        isReached[node] = 1;
        reached.push(node);
        if (placeOf[node] !== NONE) selection.free(placeOf[node]);
      }
      const from = reached.items[random.below(reached.size)];
      if (uses.lengthOf(from) === 0) continue;
      const constraint = uses.items[uses.starts[from] + random.below(uses.lengthOf(from))];
      const length = scopes.lengthOf(constraint);
      if (random.below(length) < CLOSE_SCOPE) node = scopes.items[scopes.starts[constraint] + random.below(length)];
    }
    while (reached.size > 0) isReached[reached.pop()] = 0;
    engine.store.work += 8 * tries;
  }
}
