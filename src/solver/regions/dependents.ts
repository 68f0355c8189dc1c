import { IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import type { VarId } from "../../model/constraint.js";
import type { Steps } from "../../model/steps.js";
import type { ConstraintGraph } from "../../search/neighbourhoods/constraint-graph.js";

const VISITS_PER_STEP = 20_000;
/** Constraints are taken by their number of undetermined variables, and from this many on in any order. */
const MANY = 16;

/**
 * Guesses which variables follow from which, so that freeing a decision can free what depends on it. Starting from the
 * decisions, the constraint with the fewest undetermined variables is taken to determine them, and so on. A wrong guess
 * only makes a region tighter or larger than it need be.
 */
export class Dependents {
  /** Per variable: 0 for a decision, and otherwise one more than for the deepest that it follows from; or NONE. */
  private readonly depth: Int32Array;
  /** Per constraint: its outputs, from `firstOutput` through `nextOutput`, and its one deepest variable. */
  private readonly firstOutput: Int32Array;
  private readonly nextOutput: Int32Array;
  private readonly undetermined: Int32Array;
  private readonly queues = Array.from({ length: MANY + 1 }, () => ({ waiting: new IntStack(), taken: 0 }));
  private readonly deepest: Int32Array;

  static *find(graph: ConstraintGraph, decisions: readonly VarId[]): Steps<Dependents> {
    const dependents = new Dependents(graph);
    yield* dependents.spreadFrom(decisions);
    return dependents;
  }

  private constructor(private readonly graph: ConstraintGraph) {
    const { uses, scopes } = graph;
    this.depth = new Int32Array(uses.count).fill(NONE);
    this.nextOutput = new Int32Array(uses.count);
    this.firstOutput = new Int32Array(scopes.count).fill(NONE);
    this.deepest = new Int32Array(scopes.count).fill(NONE);
    this.undetermined = new Int32Array(scopes.count).map((_, constraint) => scopes.lengthOf(constraint));
  }

  /** Visits the variables that may have to change when another variable of the constraint does. */
  forEachOf(constraint: number, visit: (variable: VarId) => void): void {
    for (let output = this.firstOutput[constraint]; output !== NONE; output = this.nextOutput[output]) visit(output);
    if (this.deepest[constraint] !== NONE) visit(this.deepest[constraint]);
  }

  /** Whether a change of the variable may change the constraint's dependents. */
  feeds(variable: VarId, constraint: number): boolean {
    const output = this.firstOutput[constraint] === NONE ? this.deepest[constraint] : this.firstOutput[constraint];
    return output !== NONE && this.depth[variable] < this.depth[output];
  }

  private *spreadFrom(decisions: readonly VarId[]): Steps<void> {
    let visits = 0;
    const isDue = (): boolean => ++visits % VISITS_PER_STEP === 0;
    for (const decision of decisions) {
      this.determine(decision, 0);
      if (isDue()) yield;
    }
    for (let constraint = this.take(); constraint !== NONE; constraint = this.take()) {
      this.define(constraint);
      if (isDue()) yield;
    }
    for (let constraint = 0; constraint < this.deepest.length; constraint++) {
      if (this.firstOutput[constraint] === NONE) this.findDeepest(constraint);
      if (isDue()) yield;
    }
  }

  private determine(variable: VarId, depth: number): void {
    const { starts, items } = this.graph.uses;
    this.depth[variable] = depth;
    for (let place = starts[variable]; place < starts[variable + 1]; place++) {
      const left = --this.undetermined[items[place]];
      if (left > 0) this.queues[Math.min(left, MANY)].waiting.push(items[place]);
    }
  }

  private take(): number {
    for (const queue of this.queues) {
      while (queue.taken < queue.waiting.size) {
        const constraint = queue.waiting.items[queue.taken++];
        if (this.undetermined[constraint] > 0) return constraint;
      }
    }
    return NONE;
  }

  private define(constraint: number): void {
    const scope = this.graph.scopes.at(constraint);
    const depth = 1 + scope.reduce((deepest, variable) => Math.max(deepest, this.depth[variable]), 0);
    for (const variable of scope) {
      if (this.depth[variable] !== NONE) continue;
      this.nextOutput[variable] = this.firstOutput[constraint];
      this.firstOutput[constraint] = variable;
      this.determine(variable, depth);
    }
  }

  /** A variable that several constraints bound, such as a makespan, is the output of one, and the deepest of the others. */
  private findDeepest(constraint: number): void {
    const { starts, items } = this.graph.scopes;
    let greatest = 0;
    for (let place = starts[constraint]; place < starts[constraint + 1]; place++) {
      const depth = this.depth[items[place]];
      if (depth >= greatest) this.deepest[constraint] = depth > greatest ? items[place] : NONE;
      greatest = Math.max(greatest, depth);
    }
  }
}
