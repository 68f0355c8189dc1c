import type { Model } from "../model/model.js";
import type { Instance } from "./instance.js";
import type { Statistics, Status } from "./outcome.js";

export function statusOf(solutions: number, isComplete: boolean, isOptimising: boolean): Status {
  if (solutions === 0) return isComplete ? "unsatisfiable" : "unknown";
  return isComplete && isOptimising ? "optimal" : "feasible";
}

/** Keeps the times and the solutions of one solve, and makes its statistics. */
export class Tally {
  solutions = 0;
  private objective: number | undefined;
  private searchStart: number | undefined;
  private searchEnd: number | undefined;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly model: Model,
    private readonly start: number,
  ) {}

  beginSearch(): void {
    this.searchStart = performance.now();
  }

  count(solution: Float64Array): void {
    this.solutions++;
    this.objective = this.model.objective && solution[this.model.objective.variable];
  }

  end(): void {
    this.searchEnd = performance.now();
  }

  statistics(instance: Instance | undefined, isComplete: boolean, restarts: number): Statistics {
    const { objective } = this;
    const now = this.searchEnd ?? performance.now();
    const searchStart = this.searchStart ?? now;
    const counts = instance?.engine.statistics;
    const bound = isComplete ? objective : instance?.objectiveBound();
    const better = this.model.objective?.sense === "maximize" ? Math.max : Math.min;
    return {
      initTime: Math.round(searchStart - this.start) / 1000,
      solveTime: Math.round(now - searchStart) / 1000,
      solutions: this.solutions,
      objective,
      objectiveBound: bound === undefined ? bound : better(bound, objective ?? bound),
      nodes: counts?.decisions ?? 0,
      openNodes: isComplete ? 0 : (instance?.engine.store.level ?? 0),
      failures: counts?.failures ?? 0,
      restarts,
      peakDepth: counts?.peakDepth ?? 0,
      nogoods: instance?.learner.nogoods ?? 0,
      backjumps: instance?.learner.backjumps ?? 0,
      propagations: counts?.propagations ?? 0,
      propagators: instance?.engine.propagators.length ?? 0,
      variables: (instance?.engine.store.size ?? 0) / 2,
    };
  }
}
