import { Propagation } from "../engine/engine.js";
import type { VarId } from "../model/constraint.js";
import { Model } from "../model/model.js";
import { cellOf, realOf, simplestNear } from "../model/real-grid.js";
import type { Steps } from "../model/steps.js";
import type { View } from "../posting/variable-map.js";
import { Assumed, Assumptions } from "../search/assumptions.js";
import { Instance } from "./instance.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";

/** The width, relative to its size, that propagation may leave a float which an equation defines. */
const FLOAT_DOUBT = 1e-9;

/** Tells what some values force by propagation alone. Its engine never learns, so no answer depends on an earlier one. */
export class ForcedValues {
  private readonly reals: ReadonlySet<VarId>;
  private readonly assumptions: Assumptions;

  /** Only the `watched` variables may be given or asked for. Returns undefined if the model has no solution. */
  static *of(model: Model, watched: readonly VarId[], settings: Settings): Steps<ForcedValues | undefined> {
    const shown = Model.copyOf(model);
    for (const variable of watched) shown.outputs.push(variable);
    const instance = yield* Instance.load(shown, { ...settings, without: ["relaxation"], dropsSolutions: false });
    const forced = instance && new ForcedValues(shown, instance);
    return forced && (yield* forced.propagate()) ? forced : undefined;
  }

  private constructor(
    model: Model,
    private readonly instance: Instance,
  ) {
    this.reals = new Set(model.reals);
    this.assumptions = new Assumptions(instance.engine);
  }

  /** Takes the values in order, in place of the last ones. It passes over those that are ruled out, and stops at a conflict. */
  *give(values: Iterable<readonly [VarId, number]>): Steps<void> {
    const { assumptions } = this;
    this.instance.engine.backtrack(0);
    assumptions.clear();
    for (const [variable, value] of values) {
      const { x, scale, offset } = this.viewOf(variable);
      const target = ((this.reals.has(variable) ? cellOf(value) : value) - offset) / scale;
      if (Number.isInteger(target)) assumptions.equals(x, target + 0);
    }
    while (assumptions.advanceSoftly() === Assumed.Decided) if (!(yield* this.propagate())) return;
  }

  /** Undefined if the variable is still open. A float that is left only its rounding counts as fixed. */
  valueOf(variable: VarId): number | undefined {
    const { store } = this.instance.engine;
    const { x, scale, offset } = this.viewOf(variable);
    if (!this.reals.has(variable)) return store.isFixed(x) ? scale * store.min(x) + offset : undefined;
    const [low, high] = [realOf(store.min(x)), realOf(store.max(x))];
    return high - low <= FLOAT_DOUBT * Math.abs(high) ? simplestNear((low + high) / 2, high - low) : undefined;
  }

  private viewOf(variable: VarId): View {
    return this.instance.materials.builder.variables.view(variable);
  }

  /** Returns whether it reached a fixpoint. */
  private *propagate(): Steps<boolean> {
    const { engine } = this.instance;
    for (;;) {
      const outcome = engine.propagate(engine.store.work + DEFAULT_SETTINGS.workPerStep);
      if (outcome !== Propagation.Paused) return outcome !== Propagation.Conflict;
      yield;
    }
  }
}
