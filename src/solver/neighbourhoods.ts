import type { Constraint, VarId } from "../model/constraint.js";
import { type Model, stepsWithin } from "../model/model.js";
import { scopeOf } from "../model/scope.js";
import { finish, mapInSteps, type Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import type { SearchContext } from "../search/context.js";
import { ConstraintGraph } from "../search/neighbourhoods/constraint-graph.js";
import { KeepOrder } from "../search/neighbourhoods/keep-order.js";
import { KeepValues, type Neighbourhood, Selection, type Selector } from "../search/neighbourhoods/neighbourhood.js";
import { atRandom, segments, tourSegments, valueClasses, valueWindow } from "../search/neighbourhoods/selectors.js";

const MIN_POOL = 4;
const MAX_ARRAY_POOLS = 2;

/** Finds the neighbourhoods that the structure of a model offers. */
export class NeighbourhoodFinder {
  private readonly reals: ReadonlySet<VarId>;
  private graph: ConstraintGraph | undefined;

  constructor(
    private readonly model: Model,
    private readonly constraints: readonly Constraint[],
    private readonly builder: Builder,
    private readonly context: SearchContext,
  ) {
    this.reals = new Set(model.reals);
  }

  *find(pools: readonly VarId[][]): Steps<Neighbourhood[]> {
    const found: Neighbourhood[] = [];
    for (const [rank, pool] of pools.entries()) {
      yield;
      found.push(...this.ofPool(pool, rank));
    }
    yield;
    const reconstruction = this.ofReconstruction();
    return [...found, ...this.ofTours(), ...this.ofOrderings(), ...(reconstruction ? [reconstruction] : [])];
  }

  /** The neighbourhood that the model asks for. Its size is the model's too. */
  ofReconstruction(): Neighbourhood | undefined {
    const { reconstruction } = this.model;
    if (reconstruction === undefined) return undefined;
    return new KeepValues("reconstruct", this.selectionOf(reconstruction.variables), (selection) => {
      for (const place of selection.order)
        if (!this.context.random.chance(reconstruction.keptShare)) selection.free(place);
    });
  }

  /** The distinct open roots of the variables, apart from the objective's. */
  private rootsOf(scope: readonly VarId[]): VarId[] {
    const { variables } = this.builder;
    const objective = this.model.objective && variables.substitution.rootOf(this.model.objective.variable);
    const roots = scope.map((variable) => variables.substitution.rootOf(variable));
    return [...new Set(roots)].filter(
      (root) => root !== objective && !variables.isFixed(root) && !this.reals.has(root),
    );
  }

  /** The decision variables, and then the arrays that hold most of them, each of which may settle the rest. */
  *pools(): Steps<VarId[][]> {
    const { search, outputs, arrays } = this.model;
    const searched = this.rootsOf(stepsWithin(search).flatMap(({ variables }) => variables));
    const all = searched.length >= MIN_POOL ? searched : this.rootsOf(outputs);
    yield;
    const rankOf = new Map(all.map((root, rank) => [root, rank]));
    const parts = (yield* mapInSteps(arrays, (array) => this.rootsOf(array).filter((root) => rankOf.has(root))))
      .filter((part) => part.length >= MIN_POOL && part.length < 0.9 * all.length)
      .sort((a, b) => (rankOf.get(a[0]) ?? 0) - (rankOf.get(b[0]) ?? 0));
    return all.length < MIN_POOL ? [] : [all, ...parts.slice(0, MAX_ARRAY_POOLS)];
  }

  selectionOf(scope: readonly VarId[]): Selection {
    return new Selection(
      this.context,
      scope.map((variable) => this.builder.variables.view(variable).x),
    );
  }

  private ofPool(pool: readonly VarId[], rank: number): Neighbourhood[] {
    const { variables } = this.builder;
    const selection = this.selectionOf(pool);
    const suffix = rank === 0 ? "" : ` ${rank}`;
    const connected = (): Selector => finish(this.constraintGraph()).selector(pool);
    const found = [
      new KeepValues(`random${suffix}`, selection, atRandom),
      new KeepValues(`segments${suffix}`, selection, segments),
      new KeepValues(`connected${suffix}`, selection, lazily(connected)),
    ];
    if (pool.every((root) => variables.sizeOf(root) <= 2)) return found;
    return [
      ...found,
      new KeepValues(`window${suffix}`, selection, valueWindow),
      new KeepValues(`classes${suffix}`, selection, valueClasses),
    ];
  }

  *constraintGraph(): Steps<ConstraintGraph> {
    const { substitution } = this.builder.variables;
    const isOpen = (root: VarId): boolean => substitution.fixedValueOf(root) === undefined;
    const rootsIn = (constraint: Constraint): VarId[] =>
      scopeOf(constraint)
        .map((variable) => substitution.rootOf(variable))
        .filter(isOpen);
    return (this.graph ??= yield* ConstraintGraph.of(substitution.domains.length, this.constraints, rootsIn));
  }

  private ofTours(): Neighbourhood[] {
    const { variables } = this.builder;
    return this.constraints
      .filter((constraint) => constraint.kind === "circuit")
      .filter(
        ({ successors }) =>
          successors.length >= MIN_POOL && successors.every((successor) => variables.view(successor).scale === 1),
      )
      .sort((a, b) => b.successors.length - a.successors.length)
      .slice(0, 1)
      .map(({ successors, first }) => {
        const offsets = successors.map((successor) => variables.view(successor).offset - first);
        return new KeepValues("tour", this.selectionOf(successors), tourSegments(offsets));
      });
  }

  private ofOrderings(): Neighbourhood[] {
    const { orderings } = this.builder;
    if (orderings.length < MIN_POOL) return [];
    return [
      new KeepOrder("order window", this.context, orderings, valueWindow),
      new KeepOrder("order random", this.context, orderings, atRandom),
    ];
  }
}

/** A selector that is built when it is first used, so that models which are solved at once do not pay for it. */
function lazily(build: () => Selector): Selector {
  let selector: Selector | undefined;
  return (selection, count) => {
    (selector ??= build())(selection, count);
  };
}
