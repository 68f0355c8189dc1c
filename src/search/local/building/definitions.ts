// Works out which variables a model computes from others, and in what order.
import type { Constraint, Linear, Literal, VarId } from "../../../model/constraint.js";
import { maxOf, minOf, sizeOf } from "../../../model/domain.js";
import { scopeOf } from "../../../model/scope.js";
import { conjunction, iff, variableOf } from "../../../model/shorthand.js";
import { type Steps, stepThrough } from "../../../model/steps.js";
import type { Views } from "./bindings.js";

/** A presolved model of integers. */
export interface Problem {
  readonly views: Views;
  readonly constraints: readonly Constraint[];
  readonly objective: { readonly variable: VarId; readonly sense: "minimize" | "maximize" } | undefined;
  /** The variables that the model searches or shows, which are likely to be its decisions. */
  readonly visible: readonly VarId[];
}

/** An equation with no more terms than this may define any of them. */
const FEW_TERMS = 3;

/** The variables that a constraint, other than an equation, can compute from its others. */
export function outputsOf(constraint: Constraint): readonly VarId[] {
  switch (constraint.kind) {
    case "reified":
      return constraint.bothWays ? [variableOf(constraint.literal)] : [];
    case "parity":
      // The compiler introduces a result after its operands.
      return constraint.literals
        .map(variableOf)
        .sort((a, b) => b - a)
        .slice(0, 1);
    case "arithmetic":
    case "absolute":
    case "extremum":
    case "element":
      return [constraint.result];
    case "occurrence":
      return constraint.comparison === "=" ? [constraint.bound] : [];
    case "cardinality":
      return constraint.atLeast.filter((count, place) => count === constraint.atMost[place]);
    case "distinctValues":
      return [constraint.count];
    case "binPacking":
      return constraint.loads;
    case "tour":
      return [constraint.length];
    case "inverse":
      return constraint.backward;
    case "automaton":
      return [constraint.total];
    case "table":
      return isFunction(constraint.rows) ? constraint.variables.slice(-1) : [];
    default:
      return [];
  }
}

const FUNCTIONS = new WeakMap<object, boolean>();

/** Whether the last column follows from the others. */
export function isFunction(rows: readonly (readonly number[])[]): boolean {
  let known = FUNCTIONS.get(rows);
  if (known === undefined)
    FUNCTIONS.set(rows, (known = new Set(rows.map((row) => row.slice(0, -1).join())).size === rows.length));
  return known;
}

/**
 * A hidden literal that only implies constraints is there to be true when it can be, so it is defined as their
 * conjunction. Returns the constraints with that done, and the roots of those literals.
 */
export function* completeImplications({
  views,
  constraints,
  visible,
}: Problem): Steps<{ constraints: Constraint[]; completed: Set<VarId> }> {
  const shown = new Set(visible.map((variable) => views.rootOf(variable)));
  const implied = new Map<VarId, { literal: Literal; parts: Constraint[] }>();
  const others: Constraint[] = [];
  yield* stepThrough(constraints, (constraint) => {
    if (constraint.kind === "reified" && !constraint.bothWays) {
      const { literal } = constraint;
      const root = views.rootOf(variableOf(literal));
      if (!shown.has(root) && !implied.has(root)) implied.set(root, { literal, parts: [] });
      const known = implied.get(root);
      if (known?.literal === literal) return void known.parts.push(constraint.constraint);
    }
    return void others.push(constraint);
  });
  yield* stepThrough([...implied.values()], ({ literal, parts }) =>
    others.push(iff(literal, parts.length === 1 ? parts[0] : conjunction(parts))),
  );
  return { constraints: others, completed: new Set(implied.keys()) };
}

/** A constraint, with the root that it defines if it is an equation that defines one. */
export interface Ordered {
  readonly constraint: Constraint;
  defined?: VarId;
}

interface Candidate extends Ordered {
  /** The roots that it may define: all of them or, for an equation, any one. */
  readonly outputs: readonly VarId[];
  /** The roots that it waits for, and how many of them are not known yet. */
  readonly awaited: readonly VarId[];
  unknown: number;
}

const enum Status {
  /** It is a decision, or its definition is in the order. */
  Known,
  OfEquation,
  OfFunction,
}

/**
 * Orders constraints so that a definition comes after those of its inputs. Where all that are left wait for each other,
 * the root that looks most like a decision becomes one.
 */
export class DefinitionOrder {
  private readonly status: Uint8Array;
  private readonly waiting: (Candidate[] | undefined)[];
  private readonly order: Candidate[] = [];
  private readonly objective: VarId | undefined;
  private readonly views: Views;
  /** The outputs of the definitions before this place in the order are known. */
  private done = 0;

  /** The roots that are `taken` have their terms already. */
  constructor(
    private readonly problem: Problem,
    private readonly isTaken: (root: VarId) => boolean,
  ) {
    const views = (this.views = problem.views);
    this.status = new Uint8Array(views.domains.length);
    this.waiting = Array<Candidate[] | undefined>(views.domains.length).fill(undefined);
    this.objective = problem.objective && views.rootOf(problem.objective.variable);
  }

  *of(constraints: readonly Constraint[]): Steps<Ordered[]> {
    const { status } = this;
    yield* stepThrough(constraints, (constraint) => {
      for (const root of this.definable(outputsOf(constraint))) status[root] = Status.OfFunction;
    });
    const rest: Ordered[] = [];
    const possible: [Constraint, VarId[]][] = [];
    yield* stepThrough(constraints, (constraint) => {
      const outputs =
        constraint.kind === "linear" ? this.outputsOfEquation(constraint) : this.definable(outputsOf(constraint));
      if (outputs.length > 0) possible.push([constraint, outputs]);
      else rest.push({ constraint });
    });
    const candidates: Candidate[] = [];
    yield* stepThrough(possible, ([constraint, outputs]) => candidates.push(this.enrol(constraint, outputs)));
    yield* this.release();
    for (const root of this.byLikenessToDecisions()) {
      if (status[root] === Status.Known) continue;
      this.know(root);
      yield* this.release();
      yield;
    }
    return [...this.order, ...candidates.filter(({ unknown }) => unknown >= 0), ...rest];
  }

  private definable(variables: readonly VarId[]): VarId[] {
    const { views } = this;
    return variables
      .filter((variable) => views.fixedValueOf(variable) === undefined && Math.abs(views.scaleOf(variable)) === 1)
      .map((variable) => views.rootOf(variable))
      .filter((root) => !this.isTaken(root));
  }

  /** One of many like terms is not defined by the others: any change to them would push it out of its domain. */
  private outputsOfEquation({ comparison, coefficients, variables }: Linear): VarId[] {
    if (comparison !== "=") return [];
    const { views, status } = this;
    const weights = variables.map((variable, term) =>
      views.fixedValueOf(variable) === undefined ? coefficients[term] * views.scaleOf(variable) : 0,
    );
    const spans = variables.map((variable, term) => {
      const domain = views.domains[views.rootOf(variable)];
      return weights[term] && Math.abs(weights[term]) * (maxOf(domain) - minOf(domain));
    });
    const widest = spans.reduce((max, span) => Math.max(max, span), 0);
    const isWidestAlone = spans.indexOf(widest) === spans.lastIndexOf(widest);
    const rising = weights.filter((weight) => weight > 0).length;
    const falling = weights.filter((weight) => weight < 0).length;
    const standsOut = (variable: VarId, term: number): boolean =>
      views.rootOf(variable) === this.objective ||
      (weights[term] > 0 ? rising : falling) === 1 ||
      (spans[term] > 1 && (rising + falling <= FEW_TERMS || (isWidestAlone && spans[term] === widest)));
    const outputs = variables
      .filter((variable, term) => Math.abs(weights[term]) === 1 && standsOut(variable, term))
      .map((variable) => views.rootOf(variable))
      .filter((root) => status[root] !== Status.OfFunction && !this.isTaken(root));
    for (const root of outputs) status[root] = Status.OfEquation;
    return outputs;
  }

  private enrol(constraint: Constraint, outputs: readonly VarId[]): Candidate {
    const roots = new Set<VarId>();
    for (const variable of scopeOf(constraint)) {
      const root = this.views.rootOf(variable);
      if (this.status[root] !== Status.Known) roots.add(root);
    }
    if (constraint.kind !== "linear") for (const output of outputs) roots.delete(output);
    const candidate = { constraint, defined: undefined, outputs, awaited: [...roots], unknown: roots.size };
    for (const root of roots) (this.waiting[root] ??= []).push(candidate);
    this.review(candidate);
    return candidate;
  }

  /** Puts the candidate in the order if it is ready, which makes its count negative. */
  private review(candidate: Candidate): void {
    if (candidate.constraint.kind === "linear") {
      if (candidate.unknown !== 1) return;
      const last = candidate.awaited.find((root) => this.status[root] !== Status.Known);
      if (last === undefined || !candidate.outputs.includes(last)) return;
      candidate.defined = last;
    } else if (candidate.unknown !== 0) return;
    candidate.unknown = -1;
    this.order.push(candidate);
  }

  private know(root: VarId): void {
    if (this.status[root] === Status.Known) return;
    this.status[root] = Status.Known;
    for (const candidate of this.waiting[root] ?? []) {
      candidate.unknown--;
      this.review(candidate);
    }
  }

  private *release(): Steps<void> {
    while (this.done < this.order.length) {
      const { defined, outputs } = this.order[this.done++];
      if (defined !== undefined) this.know(defined);
      else for (const output of outputs) this.know(output);
      if (this.done % 32 === 0) yield;
    }
  }

  private byLikenessToDecisions(): VarId[] {
    const { views, status } = this;
    const visible = new Set(this.problem.visible.map((variable) => views.rootOf(variable)));
    const rankOf = (root: VarId): number =>
      root === this.objective ? 4 : 2 * Number(!visible.has(root)) + Number(status[root] === Status.OfFunction);
    return [...status.keys()]
      .filter((root) => status[root] !== Status.Known)
      .map((root) => ({ root, rank: rankOf(root), size: Math.min(sizeOf(views.domains[root]), Number.MAX_VALUE) }))
      .sort((a, b) => a.rank - b.rank || a.size - b.size)
      .map(({ root }) => root);
  }
}
