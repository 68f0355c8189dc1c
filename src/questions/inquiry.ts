import { checkSolution } from "../audit/check.js";
import { FailedCheck } from "../audit/failed-check.js";
import { type Fact, type Lit, MAX_VALUE, NONE, TRUE } from "../engine/literal.js";
import type { VarId } from "../model/constraint.js";
import { Model, type Objective } from "../model/model.js";
import { cellOf, MAX_REAL, realOf } from "../model/real-grid.js";
import type { Steps } from "../model/steps.js";
import type { View } from "../posting/variable-map.js";
import { Stop } from "../search/search.js";
import { IntegerOverflow } from "../solver/errors.js";
import { Instance } from "../solver/instance.js";
import { type Settings, settingsOf } from "../solver/settings.js";
import type { Solution } from "../solver/solver.js";
import { AssumingSearch } from "./assuming-search.js";
import { atLeast, atMost, type Condition } from "./condition.js";

/** Both are undefined only if a limit on the work was reached. */
export interface Answer {
  readonly solution?: Solution;
  /** The places, in rising order, of assumptions that cannot all hold. It is empty if nothing can, and need not be minimal. */
  readonly core?: readonly number[];
}

/** Yields solutions, or undefined as a chance to pause, and ends with an answer. */
export type Answering = Generator<Solution | undefined, Answer>;

/** A request for more than the least improvement is given up after this many steps. */
const STEPS_TO_LEAP = 20;

/**
 * One model in one engine, solved again and again under assumptions. What it learns stays, and no assumption does.
 * A question may be dropped at any pause, and the next one asked.
 */
export class Inquiry {
  private readonly reals: ReadonlySet<VarId>;
  private readonly views = new Map<VarId, View>();
  private readonly clauses: (readonly Condition[])[] = [];

  /** Conditions and objectives may be on the model's outputs, on its objective, and on the `watched` variables. */
  static *open(model: Model, watched: readonly VarId[] = [], options: Partial<Settings> = {}): Steps<Inquiry> {
    const settings = settingsOf({ ...options, threads: 1, enumerates: true, dropsSolutions: false });
    const shown = Model.copyOf(model);
    for (const variable of watched) shown.outputs.push(variable);
    const instance = yield* Instance.load(shown, settings);
    const search = instance && (yield* AssumingSearch.on(instance.materials));
    return new Inquiry(shown, model.outputs.length, settings, instance, search);
  }

  private constructor(
    private readonly model: Model,
    private readonly outputCount: number,
    private readonly settings: Settings,
    /** It is undefined if presolve showed that there is no solution. */
    readonly instance: Instance | undefined,
    private readonly search: AssumingSearch | undefined,
  ) {
    this.reals = new Set(model.reals);
    for (const variable of [...model.outputs, ...(model.objective ? [model.objective.variable] : [])])
      if (instance) this.views.set(variable, instance.materials.builder.variables.view(variable));
  }

  /** The work done so far, in the units of `workPerStep`. */
  get work(): number {
    return this.instance?.engine.store.work ?? 0;
  }

  /** Finds any solution under the assumptions, whatever the objective. */
  solve(assumptions: readonly Condition[] = [], maxWork = Infinity): Steps<Answer> {
    return this.solveWith(TRUE, assumptions, maxWork);
  }

  /**
   * Yields ever better solutions, and ends with the best or with a core. The relaxation and the neighbourhoods serve
   * only the model's own objective.
   */
  *optimise(objective: Objective, assumptions: readonly Condition[] = []): Answering {
    const { variable, sense } = objective;
    const isOwn = variable === this.model.objective?.variable && sense === this.model.objective.sense;
    const isReal = this.reals.has(variable);
    if (this.instance) this.instance.context.best = Infinity;
    let best = yield* this.solve(assumptions);
    let leap = 0;
    for (let found = best; best.solution;) {
      const value = best.solution[variable];
      if (found.solution) {
        // The relaxation of floats would cut off, for good, what cannot better an incumbent.
        if (isOwn && !isReal) this.instance?.context.recordSolution();
        yield found.solution;
      }
      const least = isReal ? this.settings.floatGap * Math.max(1, Math.abs(value)) : 1;
      const gain = Math.max(least, isReal ? leap : Math.floor(leap));
      const limit = gain > least ? MAX_VALUE : Infinity;
      const better =
        sense === "minimize"
          ? atMost(variable, Math.max(value - gain, -limit))
          : atLeast(variable, Math.min(value + gain, limit));
      const maxWork = gain > least ? STEPS_TO_LEAP * this.settings.workPerStep : Infinity;
      found = Math.abs(value) === limit ? {} : yield* this.solve([...assumptions, better], maxWork);
      if (found.solution) best = found;
      else if (gain === least) break;
      leap = found.solution ? 2 * Math.abs(found.solution[variable] - value) : gain / 4;
    }
    return best;
  }

  /** Yields each solution under the assumptions, once for each value of the outputs. Ends with the last, or with a core. */
  *solutions(assumptions: readonly Condition[] = []): Answering {
    const { instance, search } = this;
    if (!instance || !search) return { core: [] };
    const { engine } = instance;
    search.reset();
    const isListing = engine.store.newBoolean();
    const enumeration = instance.enumerationOf(this.outputCount);
    let last: Answer | undefined;
    for (;;) {
      const answer = yield* this.solveWith(isListing, assumptions, Infinity);
      const blocking = answer.solution ? enumeration.blockingClause() : [];
      search.reset();
      engine.addClause([isListing ^ 1, ...blocking]);
      if (!answer.solution) return last ?? answer;
      last = answer;
      yield answer.solution;
    }
  }

  /** Requires, for good, that at least one of the conditions holds. */
  requireAny(conditions: readonly Condition[]): void {
    const { instance, search } = this;
    if (!instance || !search) return;
    const { engine } = instance;
    search.reset();
    this.clauses.push(conditions);
    const literalOf = (condition: Condition): Lit => {
      const ends = this.factsOf(condition).map(([x, bound]) => engine.boundLiterals.atLeast(x, bound));
      if (ends.length < 2) return ends.length === 0 ? TRUE : ends[0];
      const both = engine.newBoolean();
      for (const end of ends) engine.addClause([both ^ 1, end]);
      return both;
    };
    if (!engine.inconsistent) engine.addClause(conditions.map(literalOf));
  }

  private *solveWith(premise: Lit, assumptions: readonly Condition[], maxWork: number): Steps<Answer> {
    const { instance, search } = this;
    if (!instance || !search) return { core: [] };
    search.reset();
    search.assumptions.holds(premise);
    const facts = assumptions.map((condition) => this.factsOf(condition));
    for (const ends of facts) for (const [x, bound] of ends) search.assumptions.atLeast(x, bound);
    const workLimit = this.work + maxWork;
    for (;;) {
      yield;
      const stop = search.run(this.settings.workPerStep);
      if (stop === Stop.Solution) return { solution: this.accept(instance, assumptions) };
      if (stop === Stop.Exhausted) break;
      if (this.work >= workLimit) return {};
    }
    if (instance.engine.store.overflowed !== NONE) throw this.overflowOf(instance.overflowedVariable());
    if (instance.floats?.hasMetPole)
      throw new RangeError("floats came too near a pole, so the search cannot be completed");
    return { core: [...facts.keys()].filter((place) => facts[place].some(([x]) => search.blamed?.has(x))) };
  }

  /** The condition as lower bounds on the engine's signed variables. */
  private factsOf({ variable, min, max }: Condition): Fact[] {
    const view = this.views.get(variable);
    if (view === undefined) throw new RangeError(`variable ${variable} is not watched`);
    const { x, scale, offset } = view;
    const facts: Fact[] = [];
    if (min > -Infinity) facts.push([x, Math.ceil((this.gridValue(variable, min) - offset) / scale) + 0]);
    if (max < Infinity) facts.push([x ^ 1, Math.ceil((offset - this.gridValue(variable, max)) / scale) + 0]);
    if (facts.some(([side, bound]) => bound > MAX_VALUE && this.instance?.engine.store.rootMax(side) === Infinity))
      throw this.overflowOf(variable);
    return facts.filter(([, bound]) => bound >= -MAX_VALUE);
  }

  private gridValue(variable: VarId, value: number): number {
    return this.reals.has(variable) && Number.isFinite(value) ? cellOf(value) : value;
  }

  private overflowOf(variable: VarId | undefined): IntegerOverflow {
    return new IntegerOverflow(variable, this.reals.has(variable ?? NONE) ? MAX_REAL : undefined);
  }

  private accept(instance: Instance, assumptions: readonly Condition[]): Solution {
    const values = instance.valuesOf(instance.engine.store.lower);
    instance.context.solutions++;
    if (this.settings.check) {
      checkSolution(this.model, values);
      const holds = ({ variable, min, max }: Condition): boolean =>
        this.gridValue(variable, min) <= values[variable] && values[variable] <= this.gridValue(variable, max);
      if (!assumptions.every(holds) || !this.clauses.every((clause) => clause.some(holds)))
        throw new FailedCheck(undefined, "a solution breaks an assumption");
    }
    for (const variable of this.reals) values[variable] = realOf(values[variable]);
    return values;
  }
}
