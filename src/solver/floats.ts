import { NONE, TRUE, type Var } from "../engine/literal.js";
import { Layout } from "../lp/real/layout.js";
import { integerSumsAround } from "../lp/real/integer-sums.js";
import { hasEndlessRay } from "../lp/real/ray.js";
import { RealRelaxation } from "../lp/real/relaxation.js";
import type { Constraint, VarId } from "../model/constraint.js";
import { RELATIVE_TOLERANCE } from "../model/definitions/reals.js";
import type { Model } from "../model/model.js";
import { cellOf, MAX_CELL, realOf } from "../model/real-grid.js";
import { scopeOf } from "../model/scope.js";
import { type Steps, stepThrough } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { noteSumOfSquares, postFormula, postRealLimits } from "../posting/constraints/reals.js";
import { ConvexSums } from "../presolve/convex-sums.js";
import { RealDependencies } from "../presolve/real-dependencies.js";
import { RealBrancher } from "../search/branching/real-brancher.js";
import type { ContinuousPart } from "../search/branching/real-points.js";
import { widthOf } from "../search/branching/real-splits.js";
import type { SearchContext } from "../search/context.js";

/** A smaller tolerance would ask for a clearance that the simplex cannot see. */
const MIN_CLEARANCE = 1e-9;

export const BESIDE_A_POLE =
  "the answer depends on floats too close to a pole, such as a division by zero, so the search cannot be completed";

/** The largest cell of a float objective that counts as better than this one. */
export function cellBelow(cell: number, gap: number): number {
  return Math.min(cell - 1, cellOf(realOf(cell) - gap * Math.abs(realOf(cell))));
}

/** Whether the relaxation's rows say all that a constraint on continuous floats does. Selections come with rows of their own. */
function isLinear(constraint: Constraint): boolean {
  if (constraint.kind === "reified") return constraint.constraint.kind === "realLinear";
  return ["realLinear", "extremum", "absolute", "element"].includes(constraint.kind);
}

/** What the search of a model with floats needs beyond that of integers. */
export class Floats {
  /** Once `relax` has run. */
  relaxation!: RealRelaxation;
  /** To follow all the other branchers. */
  readonly branchers: RealBrancher[] = [];
  /** Whether the objective can improve by degrees, which is the relaxation's business and no other strategy's. */
  hasContinuousObjective = false;

  private part!: ContinuousPart;
  /** Per continuous float: how far apart two of its values must be to make two solutions. Those that follow from other outputs never do. */
  private readonly spacings = new Map<Var, number>();

  constructor(
    private readonly model: Model,
    private readonly builder: Builder,
    private readonly gap: number,
    private readonly context: SearchContext,
  ) {}

  /** Finds which floats follow from which. Call once the constraints are posted, while the value encoding is open. */
  *define(constraints: readonly Constraint[]): Steps<void> {
    const { model, builder } = this;
    const { engine, variables } = builder;
    const { domains } = variables.substitution;
    const dependencies = yield* RealDependencies.find(constraints, model.reals, domains, model.objective?.variable);
    yield* stepThrough(dependencies.discreteFormulas, (formula) => {
      postFormula(formula, builder);
    });
    for (const sum of yield* new ConvexSums(dependencies, domains).find()) noteSumOfSquares(sum, builder);
    const computed = yield* dependencies.computedFrom(model.outputs);
    const counterparts = new Map<VarId, Var>();
    yield* stepThrough([...dependencies.continuous], (variable) => {
      const { x } = variables.view(variable);
      counterparts.set(variable, x);
      this.spacings.set(x, computed.has(variable) ? Infinity : model.tolerance * Math.min(1, widthOf(engine.store, x)));
    });
    this.part = {
      variables: counterparts,
      domains,
      formulas: dependencies.continuousFormulas,
      definitions: [...(yield* dependencies.leftoverFormulas(model.outputs)), ...dependencies.continuousFormulas],
      constraints: dependencies.constraints,
      reals: new Set(model.reals),
      objective: model.objective?.variable,
      tolerance: model.tolerance,
      valueOf: (variable) => variables.min(variable),
    };
    this.hasContinuousObjective = this.spacings.has(this.context.objective & ~1);
  }

  /** Adds the relaxation. Call once the value encoding is finished. */
  *relax(): Steps<void> {
    const { builder, context, part } = this;
    const { engine, realPart, reals } = builder;
    const { objective } = context;
    const continuous = new Set(part.variables.values());
    const mentioned = yield* realPart.variablesWith(objective);
    const anchors = mentioned.filter((x) => !reals.has(x) && !realPart.auxiliaries.has(x));
    const integerSums = yield* integerSumsAround(anchors, builder.linear, engine, reals);
    const layout = yield* Layout.of(engine.store, {
      part: realPart,
      mentioned,
      integerSums,
      reals,
      continuous,
      objective,
    });
    yield;
    const demanded = (): number => (context.best < Infinity ? cellBelow(context.best, this.gap) : Infinity);
    const clearance = Math.max(MIN_CLEARANCE, 2 * this.model.tolerance);
    this.relaxation = new RealRelaxation(engine, layout, demanded, clearance);
    yield;
    yield* this.relaxation.node.load();
    engine.addPropagator(this.relaxation, TRUE);
    yield;
    postRealLimits(builder);
    yield;
    if (continuous.size > 0) this.branchers.push(new RealBrancher(context, part, this.relaxation));
  }

  /** Whether the search gave up values beside a pole, so that it proves nothing by running out. */
  get hasMetPole(): boolean {
    return this.branchers.some(({ abandoned }) => abandoned.hasFailed);
  }

  /** The least cell of a signed variable that counts as the same value as this one, when solutions are listed. */
  readonly leastAlike = (side: Var, cell: number): number => {
    const spacing = this.spacings.get(side & ~1);
    if (spacing === undefined) return cell;
    return Math.min(cell, cellOf(realOf(cell) - spacing - 64 * RELATIVE_TOLERANCE * Math.abs(realOf(cell))));
  };

  /** Whether a checked ray leads from a solution, which may be another thread's, to ever better ones. */
  isUnbounded(solution: Float64Array = this.context.engine.store.lower): boolean {
    const { engine, objective } = this.context;
    const { layout } = this.relaxation;
    if (!this.hasContinuousObjective || engine.store.rootMin(objective) > -MAX_CELL) return false;
    const counterpart = (variable: VarId): Var => this.part.variables.get(variable) ?? NONE;
    const bent = new Set(
      this.part.constraints.flatMap((part) => (isLinear(part) ? [] : scopeOf(part).map(counterpart))),
    );
    const mayMove = (column: number): boolean =>
      layout.isContinuous[column] === 1 && !bent.has(layout.columns.variables[column]);
    return hasEndlessRay(layout, engine.store, solution, mayMove);
  }
}
