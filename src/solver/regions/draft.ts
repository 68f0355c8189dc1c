import type { Constraint, VarId } from "../../model/constraint.js";
import { intersect } from "../../model/domain.js";
import type { Objective } from "../../model/model.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Substitution } from "../../presolve/substitution.js";
import type { ConstraintGraph } from "../../search/neighbourhoods/constraint-graph.js";
import { Dependents } from "./dependents.js";
import { Submodel } from "./submodel.js";
import { WideSum } from "./wide-sum.js";

/** A solution of the presolved model that is improved a region at a time, each at a cost in proportion to the region. */
export class Draft {
  /** The value of each root. */
  values: Float64Array = new Float64Array(0);
  /** The objective of the engine's solution that it started from. */
  source = Infinity;
  private readonly wideSums = new Map<number, WideSum>();

  static *of(
    constraints: readonly Constraint[],
    substitution: Substitution,
    graph: ConstraintGraph,
    objective: Objective,
    decisions: readonly VarId[],
  ): Steps<Draft> {
    const draft = new Draft(constraints, substitution, graph, objective, yield* Dependents.find(graph, decisions));
    yield* stepThrough(constraints, (constraint, index) => {
      const sum = WideSum.of(constraint, substitution);
      if (sum) draft.wideSums.set(index, sum);
    });
    return draft;
  }

  private constructor(
    private readonly constraints: readonly Constraint[],
    private readonly substitution: Substitution,
    readonly graph: ConstraintGraph,
    private readonly objective: Objective,
    private readonly dependents: Dependents,
  ) {}

  reset(values: Float64Array, source: number): void {
    this.source = source;
    this.values = values;
    for (const sum of this.wideSums.values()) sum.reset(values);
  }

  /** The problem of choosing these roots, and what depends on them, anew. Its hints are their present values. */
  *regionOf(decisions: readonly VarId[]): Steps<Submodel> {
    const region = new Submodel(this.substitution, this.values);
    for (const root of decisions) region.free(root);
    const touched = yield* this.freeDependents(region);
    yield* stepThrough([...touched], ([index, roots]) => {
      region.add(this.wideSums.get(index)?.over(roots, this.values) ?? this.constraints[index]);
    });
    decisions.forEach((root, variable) => {
      region.model.outputs.push(variable);
      region.model.hints.push([variable, this.values[root]]);
    });
    this.forbidWorse(region);
    return region;
  }

  /** Takes over a solution of a region. */
  adopt({ roots }: Submodel, solution: Float64Array): void {
    roots.forEach((root, variable) => {
      const change = solution[variable] - this.values[root];
      if (change === 0) return;
      this.values[root] = solution[variable];
      for (const index of this.graph.uses.at(root)) this.wideSums.get(index)?.shift(root, change);
    });
  }

  /** The objective's root, signed so that less is better. */
  get cost(): number {
    return this.direction * this.values[this.substitution.rootOf(this.objective.variable)];
  }

  private get direction(): number {
    const { variable, sense } = this.objective;
    return Math.sign(this.substitution.scaleOf(variable)) * (sense === "minimize" ? 1 : -1);
  }

  /** Returns the constraints that the free roots are in, each with those roots. */
  private *freeDependents(region: Submodel): Steps<Map<number, VarId[]>> {
    const { dependents } = this;
    const touched = new Map<number, VarId[]>();
    const followed = new Set<number>();
    const free = (root: VarId): void => {
      region.free(root);
    };
    free(this.substitution.rootOf(this.objective.variable));
    // The list grows as it is read.
    for (const [rank, root] of region.roots.entries()) {
      for (const index of this.graph.uses.at(root)) {
        if (touched.get(index)?.push(root) === undefined) touched.set(index, [root]);
        if (followed.has(index) || !dependents.feeds(root, index)) continue;
        followed.add(index);
        dependents.forEachOf(index, free);
      }
      if (rank % 256 === 255) yield;
    }
    return touched;
  }

  private forbidWorse(region: Submodel): void {
    const { model } = region;
    const root = this.substitution.rootOf(this.objective.variable);
    const variable = region.counterpartOf(root);
    const value = this.values[root];
    const isMinimised = this.direction > 0;
    model.domains[variable] = intersect(model.domains[variable], isMinimised ? [-Infinity, value] : [value, Infinity]);
    model.objective = { variable, sense: isMinimised ? "minimize" : "maximize" };
  }
}
