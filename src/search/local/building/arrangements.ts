import type { Constraint, Linear, VarId } from "../../../model/constraint.js";
import * as Domains from "../../../model/domain.js";
import { type Steps, stepThrough } from "../../../model/steps.js";
import type { Random } from "../../random.js";
import { type Arrangement, Circuit, Permutation } from "../structures.js";
import type { Structure } from "../nodes.js";
import type { Bindings } from "./bindings.js";
import { outputsOf } from "./definitions.js";
import { constant, type Draft, type Term } from "./draft.js";

/** Swaps keep a permutation only if a member's domain has, on average, at least this share of the values. */
const MIN_DENSITY = 0.5;

/** Finds the constraints that can be made to hold always: circuits, permutations, and choices of one among Booleans. */
export class Arrangements {
  /** For each such circuit or permutation: which member has each value, counting from 1. */
  readonly kept = new Map<Constraint, readonly Term[]>();
  private readonly computed = new Set<VarId>();

  constructor(
    private readonly draft: Draft,
    private readonly bindings: Bindings,
    private readonly random: Random,
  ) {}

  *find(constraints: readonly Constraint[]): Steps<void> {
    const { views } = this.bindings;
    yield* stepThrough(constraints, (constraint) => {
      if (constraint.kind !== "inverse")
        for (const output of outputsOf(constraint)) this.computed.add(views.rootOf(output));
    });
    for (const constraint of constraints) {
      if (constraint.kind !== "circuit" && constraint.kind !== "tour") continue;
      const isPartial = constraint.kind === "circuit" ? constraint.partial : constraint.successors.length === 1;
      this.keepCircuit(constraint, constraint.successors, constraint.first, isPartial);
      yield;
    }
    for (const constraint of constraints) {
      if (constraint.kind !== "inverse" || constraint.forward.length !== constraint.backward.length) continue;
      const { forward, backward, backwardFirst } = constraint;
      const values = Domains.range(backwardFirst, backwardFirst + forward.length - 1);
      if (forward.length > 0 && this.areFree(forward)) this.keepPermutation(constraint, forward, values);
      for (const variable of backward) this.computed.add(views.rootOf(variable));
      yield;
    }
    yield* stepThrough(constraints, (constraint) => {
      if (constraint.kind === "allDifferent" && constraint.except.length === 0)
        this.tryPermutation(constraint, constraint.variables);
      else if (constraint.kind === "linear") this.tryChoice(constraint);
    });
  }

  /** Whether each variable is fixed, or has a root of its own that is yet to be defined. */
  private areFree(variables: readonly VarId[]): boolean {
    const { bindings } = this;
    const open = variables.filter((variable) => bindings.views.fixedValueOf(variable) === undefined);
    const roots = new Set(open.map((variable) => bindings.views.rootOf(variable)));
    return roots.size === open.length && open.every((variable) => bindings.isDefinable(variable));
  }

  private areDecisions(variables: readonly VarId[]): boolean {
    return (
      !variables.some((variable) => this.computed.has(this.bindings.views.rootOf(variable))) && this.areFree(variables)
    );
  }

  private keepCircuit(constraint: Constraint, successors: readonly VarId[], first: number, isPartial: boolean): void {
    const { length } = successors;
    if (length < 2 || !this.areFree(successors)) return;
    const stops = [...successors.keys()];
    this.random.shuffle(stops);
    const values = Array<number>(length);
    stops.forEach((stop, place) => (values[stop] = first + stops[(place + 1) % length]));
    this.arrange(constraint, successors, values, (arrangement) => new Circuit(arrangement, isPartial, this.random));
  }

  private tryPermutation(constraint: Constraint, variables: readonly VarId[]): void {
    const { bindings } = this;
    if (!this.areDecisions(variables)) return;
    const fixed = variables.flatMap((variable) => bindings.views.fixedValueOf(variable) ?? []);
    const taken = Domains.domainOf(fixed);
    const open = variables.filter((variable) => bindings.isDefinable(variable));
    const domains = open.map((variable) => Domains.without(bindings.domainOf(variable), taken));
    const values = domains.reduce(Domains.union, Domains.EMPTY);
    const filled = domains.reduce((total, domain) => total + Domains.sizeOf(domain), 0);
    const isTight = open.length > 1 && Domains.sizeOf(values) === open.length && Domains.sizeOf(taken) === fixed.length;
    if (isTight && filled >= MIN_DENSITY * open.length ** 2) this.keepPermutation(constraint, open, values);
  }

  private keepPermutation(constraint: Constraint, variables: readonly VarId[], pool: Domains.Domain): void {
    const values = Domains.valuesOf(pool);
    this.random.shuffle(values);
    this.arrange(constraint, variables, values, (arrangement) => new Permutation(arrangement));
  }

  private arrange(
    constraint: Constraint,
    variables: readonly VarId[],
    values: readonly number[],
    structureOf: (arrangement: Arrangement) => Structure,
  ): void {
    const { draft, bindings } = this;
    const pool = Domains.domainOf(values);
    const members = variables.map((variable, place) => {
      const domain = Domains.intersect(bindings.domainOf(variable), pool);
      return bindings.choice(domain.length > 0 ? domain : pool, values[place], bindings.readingOf(variable), pool);
    });
    const firstValue = Domains.minOf(pool);
    const holders = draft.holders(members, firstValue, Domains.maxOf(pool));
    const structure = structureOf({
      size: members.length,
      firstMember: members[0].node,
      firstHolder: holders[0].node,
      firstValue,
    });
    members.forEach((member, place) => {
      draft.nodes.structure[member.node] = structure;
      const fixed = bindings.views.fixedValueOf(variables[place]);
      if (fixed === undefined) bindings.define(variables[place], member, pool);
      else draft.demand(member, fixed, fixed);
    });
    this.kept.set(constraint, holders);
  }

  /** Booleans that add up to 1 become tests of one decision. */
  private tryChoice(constraint: Linear): void {
    const { comparison, coefficients, variables, constant: total } = constraint;
    const { bindings, draft } = this;
    if (comparison !== "=" || total === 0 || variables.length < 2) return;
    if (coefficients.some((coefficient) => coefficient !== total) || !this.areDecisions(variables)) return;
    const open = variables.filter((variable) => bindings.views.fixedValueOf(variable) !== 0);
    if (open.length < 2 || !open.every((variable) => Domains.isBoolean(bindings.domainOf(variable)))) return;
    const chosen = bindings.choice([0, open.length - 1], this.random.below(open.length), (valueOfRoot) =>
      open.findIndex((variable) => bindings.readingOf(variable)(valueOfRoot) === 1),
    );
    open.forEach((variable, place) => {
      bindings.define(variable, draft.test(chosen, place, place));
    });
    this.kept.set(constraint, [constant(1)]);
  }
}
