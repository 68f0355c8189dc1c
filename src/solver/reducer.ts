import { NONE } from "../engine/literal.js";
import type { Model } from "../model/model.js";
import { scopeOf } from "../model/scope.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { writeRoots } from "../posting/write-roots.js";
import type { Presolved } from "../presolve/presolve.js";
import { repair, type Stage } from "../presolve/reduction.js";
import { findReductions } from "../presolve/reductions.js";
import type { SearchContext } from "../search/context.js";
import { searchesFreely, type Settings } from "./settings.js";

/** About the work that one step of finding or posting reductions is worth. */
const WORK_PER_STEP = 2000;

/**
 * Drops dominated and symmetric solutions from a search that is under way. It waits until the search has done several
 * times the work that looking for them takes, so an easy model pays nothing and first solutions come unhindered.
 * What was learned until then stays true, since the reductions only add constraints.
 */
export class Reducer {
  /** Those that were found, once they have been looked for. */
  stages: readonly Stage[] | undefined;
  private readonly dueAt: number;
  private steps: Steps<void> | undefined;

  /** There is none where solutions must all stay, or where a search that has to be followed decides which comes first. */
  static of(
    model: Model,
    presolved: Presolved,
    builder: Builder,
    context: SearchContext,
    settings: Settings,
  ): Reducer | undefined {
    const wanted = (["dominance", "symmetry"] as const).filter((part) => !settings.without.includes(part));
    const isAllowed =
      settings.dropsSolutions && settings.presolve && searchesFreely(model, settings) && model.reals.length === 0;
    return isAllowed && wanted.length > 0
      ? new Reducer(model, presolved, builder, context, wanted, settings)
      : undefined;
  }

  private constructor(
    private readonly model: Model,
    private readonly presolved: Presolved,
    private readonly builder: Builder,
    private readonly context: SearchContext,
    private readonly wanted: readonly Stage["name"][],
    { reductionDelay }: Settings,
  ) {
    const size = presolved.constraints.length + model.domains.length;
    this.dueAt = reductionDelay.work + reductionDelay.workPerItem * size;
    this.steps = this.reduce();
  }

  /** Call at each fixpoint between episodes. Returns whether it is at work, and then the engine must propagate. */
  advance(): boolean {
    const { engine } = this.context;
    if (this.steps === undefined || engine.store.work < this.dueAt) return false;
    engine.backtrack(0);
    engine.store.work += WORK_PER_STEP;
    if (this.steps.next().done) this.steps = undefined;
    return true;
  }

  /** Turns a solution, given as the values of the roots, into one that is no worse and that will not be dropped. */
  *repair(values: Float64Array): Steps<void> {
    yield* repair(yield* this.find(), this.presolved.substitution, values);
  }

  private *find(): Steps<readonly Stage[]> {
    return (this.stages ??= yield* findReductions(this.model, this.presolved, this.wanted));
  }

  private *reduce(): Steps<void> {
    const { builder } = this;
    const { variables } = builder;
    const reductions = (yield* this.find()).flatMap((stage) => stage.reductions);
    if (reductions.length === 0) return;
    this.context.restate = (values) => this.repair(values);
    yield* this.repairIncumbent();
    for (const { constraint } of reductions) {
      // A variable made now would be unknown to the other threads, and the relaxation may be reading its record.
      if (scopeOf(constraint).some((variable) => variables.postedAs(variables.substitution.rootOf(variable)) === NONE))
        continue;
      builder.unrecorded(() => {
        builder.post(constraint);
      });
      yield;
    }
  }

  /** The strategies that search near the best solution need one that is not dropped. */
  private *repairIncumbent(): Steps<void> {
    const { incumbent } = this.context;
    const { variables } = this.builder;
    if (incumbent.length === 0) return;
    const values = variables.readRoots(this.model.domains.length, incumbent);
    yield* this.repair(values);
    writeRoots(this.builder, values, incumbent);
  }
}
