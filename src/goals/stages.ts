import { Model } from "../model/model.js";
import type { Instance } from "../solver/instance.js";
import type { SolverOptions } from "../solver/options.js";
import type { Statistics } from "../solver/outcome.js";
import { type EngineSolving, Solver } from "../solver/solver.js";
import { Tally } from "../solver/tally.js";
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

/** The statistics of two solves as those of one, which starts with the first. */
function joined(first: Statistics, second: Statistics | undefined): Statistics {
  if (second === undefined) return first;
  const end = Math.max(...[first, second].map(({ initTime, solveTime }) => initTime + solveTime));
  return {
    ...second,
    ...Object.fromEntries(SUMMED.map((name) => [name, first[name] + second[name]])),
    initTime: first.initTime,
    solveTime: Math.round(1000 * (end - first.initTime)) / 1000,
    peakDepth: Math.max(first.peakDepth, second.peakDepth),
  };
}

/**
 * A series of solves, each of its own copy of a model. What one learns rests on its bound on the objective, so the next
 * could not use it; and each gets the whole portfolio, the threads and the audit.
 */
export class Stages {
  current: EngineSolving | undefined;
  count = 0;

  private companion: Instance | undefined;
  private readonly tally: Tally;
  /** Of the stages before the current one. */
  private earlier: Statistics | undefined;
  private earlierWork = 0;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly options: StageOptions,
    private readonly start: number,
  ) {
    this.tally = new Tally(new Model(), start);
  }

  /** Whether every stage ran to its end. None follows one that did not. */
  get isComplete(): boolean {
    return this.current?.isComplete ?? true;
  }

  get work(): number {
    return this.earlierWork + (this.current?.instance?.engine.store.work ?? 0);
  }

  /** The solver of the next stage. Only the first has all the model's solutions, so only it must keep a known one. */
  next(model: Model): EngineSolving {
    const { options } = this;
    [this.earlier, this.earlierWork] = [this.ofStages(), this.work];
    const knownSolution = this.count++ === 0 ? options.knownSolution : undefined;
    return (this.current = stageOf(model, { ...options, knownSolution, dropsSolutions: false }, this.start));
  }

  /** Counts in the statistics an engine that works between the stages. */
  accompany(instance: Instance | undefined): void {
    this.companion = instance;
    this.tally.beginSearch();
  }

  end(): void {
    this.tally.end();
  }

  /** Those of the current stage, with the work and the time of all the rest added. */
  statistics(): Statistics {
    const ofCompanion = this.tally.statistics(this.companion, this.isComplete, 0);
    const ofStages = this.ofStages();
    return ofStages && !this.companion ? ofStages : joined(ofCompanion, ofStages);
  }

  private ofStages(): Statistics | undefined {
    const last = this.current?.statistics();
    return this.earlier ? joined(this.earlier, last) : last;
  }
}
