import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import type { PerVariable } from "../../engine/store.js";
import type { Ranking } from "./ranking.js";

/** Counts the failures that each variable took part in (Boussemart et al., 2004). */
export class FailureWeights implements PerVariable {
  /** Counting starts when something asks for it. */
  isNeeded = false;
  /** Those whose costs depend on the weights. */
  readonly rankings: Ranking[] = [];
  private weights = new Int32Array(0);

  constructor(private readonly engine: Engine) {
    engine.store.register(this);
  }

  growTo(capacity: number): void {
    this.weights = grown(this.weights, capacity / 2);
  }

  weightOf(x: Var): number {
    return this.weights[x >> 1];
  }

  /** Call on a conflict, before learning from it. */
  recordFailure(): void {
    if (!this.isNeeded) return;
    const { premises, explainer, values } = this.engine;
    const start = premises.size;
    explainer.explainClash();
    for (let entry = start; entry < premises.size; entry++) {
      const x = premises.variable[entry];
      this.blame(values.isValueLiteral(x) ? values.variableOf(x) : x);
    }
    premises.size = start;
  }

  private blame(x: Var): void {
    this.weights[x >> 1]++;
    for (let index = 0; index < this.rankings.length; index++) this.rankings[index].touch(x);
  }
}
