import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import type { PerVariable } from "../../engine/store.js";

/** Counts the failures that each variable took part in (Boussemart et al., 2004). */
export class FailureWeights implements PerVariable {
  /** Counting starts when something asks for it. */
  isNeeded = false;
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
      this.weights[(values.isValueLiteral(x) ? values.variableOf(x) : x) >> 1]++;
    }
    premises.size = start;
  }
}
