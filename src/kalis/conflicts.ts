import { Model, type Objective } from "../model/model.js";
import { mapInSteps, type Steps } from "../model/steps.js";
import { ConflictFinder } from "../questions/conflicts.js";
import { repairs } from "../questions/repairs.js";
import { type Switched, switched } from "../questions/switches.js";
import { RoundedData } from "../solver/rounded-data.js";
import type { KCondition } from "./constraint.js";
import type { Request } from "./options.js";
import type { KProblem } from "./problem.js";
import type { KConflict, KRepair } from "./results.js";
import { restated } from "./run.js";
import { KSolution } from "./solution.js";
import type { Posting, Statement } from "./statement.js";

/** A question about which constraints can hold together. At any pause in its steps, it has an answer. */
export abstract class Question<Answer> {
  protected readonly statement: Statement;
  private readonly candidates: readonly Posting[];

  constructor(
    protected readonly problem: KProblem,
    readonly request: Request,
  ) {
    this.statement = problem.statement.copy();
    this.candidates = [...this.statement.postings, ...(request.assumptions ?? [])];
  }

  abstract get answer(): Answer;

  *steps(): Steps<void> {
    const translation = yield* this.statement.translateDeclarations();
    const { model, objectives } = translation;
    model.tolerance = this.request.floatTolerance ?? model.tolerance;
    const places = yield* mapInSteps(this.candidates, ({ constraint }) => translation.post(constraint));
    if (model.reals.length > 0) {
      const roundedData = yield* RoundedData.of(model);
      yield* roundedData.easeTests();
      yield* roundedData.widenSums();
    }
    const background = Model.copyOf(model);
    const isCandidate = new Set(places);
    background.constraints.length = 0;
    for (const [place, constraint] of model.constraints.entries())
      if (!isCandidate.has(place)) background.constraints.push(constraint);
    const groups = places.map((place) => [model.constraints[place]]);
    try {
      yield* this.ask(switched(background, groups), objectives);
    } catch (error) {
      throw restated(error, this.statement);
    }
  }

  protected abstract ask(model: Switched, objectives: readonly Objective[]): Steps<void>;

  protected conditionsAt(places: readonly number[]): KCondition[] {
    return places.map((place) => this.candidates[place].given);
  }
}

export class ConflictQuestion extends Question<KConflict> {
  private finder: ConflictFinder | undefined;
  private final: KConflict | undefined;

  get answer(): KConflict {
    const narrowest = this.finder?.narrowest;
    const status = narrowest ? "unsatisfiable" : "unknown";
    return this.final ?? { status, constraints: this.conditionsAt(narrowest ?? []), isMinimal: false };
  }

  protected *ask(model: Switched): Steps<void> {
    this.finder = yield* ConflictFinder.among(model, { seed: this.request.seed });
    const conflict = yield* this.finder.find();
    const status = conflict ? "unsatisfiable" : "feasible";
    this.final = { status, constraints: this.conditionsAt(conflict ?? []), isMinimal: conflict !== undefined };
  }
}

export class RepairQuestion extends Question<KRepair> {
  private best: KRepair = { status: "unknown", dropped: [], solution: undefined };

  get answer(): KRepair {
    return this.best;
  }

  protected *ask(model: Switched, objectives: readonly Objective[]): Steps<void> {
    for (const repair of repairs(model, [], { seed: this.request.seed, dropsSolutions: false })) {
      if (repair) {
        const solution = new KSolution(this.problem, this.statement, repair.solution, objectives);
        this.best = { status: "feasible", dropped: this.conditionsAt(repair.dropped), solution };
      }
      yield;
    }
    this.best = { ...this.best, status: this.best.solution ? "optimal" : "unsatisfiable" };
  }
}
