import type { Model } from "../model/model.js";
import type { SolverOptions } from "../solver/options.js";
import type { Statistics } from "../solver/outcome.js";
import { type EngineSolving, Solver } from "../solver/solver.js";
import type { Script } from "./restarts/script.js";
import { ScriptedSolver } from "./restarts/scripted-solver.js";

export interface StageOptions extends SolverOptions {
  /** The model's own control of its restarts. */
  readonly script?: Script;
  /** Called with each solver before it starts. */
  readonly onStage?: (model: Model, solver: EngineSolving) => void;
}

/** A solver for the model's own objective, if it has one. */
export function stageOf(model: Model, options: StageOptions, start: number): EngineSolving {
  const { script, onStage } = options;
  const solver = script ? new ScriptedSolver(model, script, options, start) : new Solver(model, options, start);
  onStage?.(model, solver);
  return solver;
}

const SUMMED = ["nodes", "failures", "restarts", "nogoods", "backjumps", "propagations"] as const;

/**
 * A series of solves, each of its own copy of a model. What one learns rests on its bound on the objective, so the next
 * could not use it; and each gets the whole portfolio, the threads and the audit.
 */
export class Stages {
  current: EngineSolving | undefined;
  count = 0;
  private readonly totals = Object.fromEntries(SUMMED.map((name) => [name, 0]));
  private initTime: number | undefined;
  private peakDepth = 0;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly options: StageOptions,
    private readonly start: number,
  ) {}

  /** The solver of the next stage. Only the first has all the model's solutions, so only it must keep a known one. */
  next(model: Model): EngineSolving {
    const { options } = this;
    const sofar = this.statistics();
    if (sofar) {
      for (const name of SUMMED) this.totals[name] = sofar[name];
      [this.initTime, this.peakDepth] = [sofar.initTime, sofar.peakDepth];
    }
    const knownSolution = this.count++ === 0 ? options.knownSolution : undefined;
    this.current = stageOf(model, { ...options, knownSolution, dropsSolutions: false }, this.start);
    return this.current;
  }

  /** Those of the current stage, with the work and the time of the earlier ones added. */
  statistics(): Statistics | undefined {
    const last = this.current?.statistics();
    if (last === undefined) return undefined;
    const initTime = this.initTime ?? last.initTime;
    return {
      ...last,
      ...Object.fromEntries(SUMMED.map((name) => [name, this.totals[name] + last[name]])),
      initTime,
      solveTime: Math.round(1000 * (last.initTime + last.solveTime - initTime)) / 1000,
      peakDepth: Math.max(this.peakDepth, last.peakDepth),
    };
  }
}
