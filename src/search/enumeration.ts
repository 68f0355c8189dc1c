import type { Engine } from "../engine/engine.js";
import type { Lit, Var } from "../engine/literal.js";

/** Writes the clause that rules out a solution's values of the distinguishing variables, and no others. */
export class Enumeration {
  private readonly distinguishing: ReadonlySet<number>;

  /** `leastAlike` widens a signed variable's value to the lowest that counts as the same. */
  constructor(
    private readonly engine: Engine,
    private readonly variables: readonly Var[],
    private readonly leastAlike?: (side: Var, value: number) => number,
  ) {
    this.distinguishing = new Set(variables.map((x) => x >> 1));
  }

  /** Call at a solution. All the clause's literals are false. */
  blockingClause(): Lit[] {
    const { store, boundLiterals } = this.engine;
    const { trail } = store;
    let fixedAt = 0;
    for (const x of this.variables) {
      const last = Math.max(store.lastEvent[x], store.lastEvent[x ^ 1]);
      if (last >= 0) fixedAt = Math.max(fixedAt, trail.level[last]);
    }
    const decisions = Array.from({ length: fixedAt }, (_, level) => trail.decisionOf(level + 1));
    // If only those variables were decided before all of them were fixed, the decisions are a shorter description.
    if (!this.leastAlike && decisions.every((event) => this.isDistinguishing(trail.variable[event]))) {
      return decisions.map((event) => boundLiterals.atLeast(trail.variable[event], trail.newBound[event]) ^ 1);
    }
    return this.variables
      .flatMap((x) => [x, x ^ 1])
      .map((side) => boundLiterals.atLeast(side, this.leastAlike?.(side, store.min(side)) ?? store.min(side)) ^ 1);
  }

  private isDistinguishing(x: Var): boolean {
    const { values } = this.engine;
    return (
      this.distinguishing.has(x >> 1) ||
      (values.isValueLiteral(x) && this.distinguishing.has(values.variableOf(x) >> 1))
    );
  }
}
