import type { VarId } from "../../model/constraint.js";

/** How the last restart ended, under MiniZinc's numbers. A solution ends its restart, so OPT never arises. */
export const enum RestartStatus {
  Start = 1,
  Unknown,
  Unsat,
  Sat,
}

/** At each restart, `input` takes an earlier value of `source`. */
export interface Recall {
  readonly source: VarId;
  readonly input: VarId;
}

/** At each restart, `input` takes a random value from `low` to `high`. */
export interface Draw {
  readonly low: number;
  readonly high: number;
  readonly input: VarId;
}

/**
 * A model's own control of its restarts (Dekker, Garcia de la Banda, Schutt, Stuckey and Tack, 2018). The solver gives
 * values to some variables, the inputs, and the model's constraints on them say what each restart is to search.
 */
export class Script {
  /** Inputs that take the status. */
  readonly statuses: VarId[] = [];
  /** Of the last value that was assigned, whether or not in a solution. */
  readonly lastValues: Recall[] = [];
  readonly draws: Draw[] = [];
  /** Of the value in the last solution. */
  readonly solutionValues: Recall[] = [];
  /** Booleans that, once forced, make the restart the last and mark the search as complete. */
  readonly markers: VarId[] = [];

  variables(): VarId[] {
    const recalls = [...this.lastValues, ...this.solutionValues].flatMap(({ source, input }) => [source, input]);
    return [...this.statuses, ...recalls, ...this.draws.map(({ input }) => input), ...this.markers];
  }
}
