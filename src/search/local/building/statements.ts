// What each kind of constraint is to local search. A model with any other kind is unsuitable.
import type * as Kinds from "../../../model/constraint.js";
import * as Domains from "../../../model/domain.js";
import { variableOf } from "../../../model/shorthand.js";
import { Extreme, Magnitude, Operation } from "../formulas.js";
import { Disorder, EarlyUses } from "../orders.js";
import { Overlap, Overload } from "../packings.js";
import { outputsOf } from "./definitions.js";
import { affine, constant, type Draft, not, type Term, Unsuitable } from "./draft.js";
import { stateAutomaton, stateElement, stateRegular, stateTable, stateTour } from "./lookups.js";
import type { Translator } from "./translator.js";

/** A wide extremum is a tree of formulas with so many inputs each. */
const FAN_IN = 16;
const MAX_HORIZON = 1 << 16;

function stateParity(constraint: Kinds.Parity, to: Translator): void {
  const { literals } = constraint;
  const [result] = outputsOf(constraint);
  const place = literals.findIndex((literal) => variableOf(literal) === result);
  if (place < 0) throw new Unsuitable();
  const count = to.draft.sum(literals.toSpliced(place, 1).map((literal) => to.bindings.truth(literal)));
  const isOdd = to.bindings.membership(count, Domains.domainOf(literals.map((_, pairs) => 2 * pairs + 1)));
  to.equate(result, literals[place] < 0 ? isOdd : not(isOdd));
}

function stateArithmetic({ operator, left, right, result }: Kinds.Arithmetic, to: Translator): void {
  const { draft } = to;
  const [a, b] = to.terms([left, right]);
  const largest = (term: Term): number => Math.max(-draft.min(term), draft.max(term), 1);
  const corners = [draft.min(a), draft.max(a)].flatMap((end) => [end * draft.min(b), end * draft.max(b)]);
  const limit = operator === "pow" ? largest(a) ** Math.max(draft.max(b), 0) : largest(a);
  const isNatural = draft.min(a) >= 0 && draft.min(b) >= 0;
  const [min, max] = operator === "*" ? [Math.min(...corners), Math.max(...corners)] : [isNatural ? 0 : -limit, limit];
  if (operator === "div" || operator === "mod") to.compare(b, "!=", 0);
  if (operator === "pow") to.compare(draft.sum([draft.test(a, 0, 0), draft.test(b, -Infinity, -1)]), "<", 2);
  to.equate(result, draft.formula(new Operation(operator, draft.nodeOf(a), draft.nodeOf(b)), min, max));
}

function extremeOf(terms: readonly Term[], sign: number, draft: Draft): Term {
  if (terms.length === 0) throw new Unsuitable();
  if (terms.length > FAN_IN) {
    const parts = Array.from({ length: Math.ceil(terms.length / FAN_IN) }, (_, part) =>
      extremeOf(terms.slice(part * FAN_IN, (part + 1) * FAN_IN), sign, draft),
    );
    return extremeOf(parts, sign, draft);
  }
  const pick = sign > 0 ? Math.max : Math.min;
  const nodes = terms.map((term) => draft.nodeOf(term));
  const [min, max] = [pick(...terms.map((term) => draft.min(term))), pick(...terms.map((term) => draft.max(term)))];
  return draft.formula(new Extreme(nodes, sign), min, max);
}

function stateAllDifferent(constraint: Kinds.AllDifferent, to: Translator): void {
  if (to.kept.has(constraint)) return;
  const terms = to.terms(constraint.variables);
  const [first, last] = to.draft.hull(terms);
  to.draft.counts(terms, first, last).forEach((count, place) => {
    if (!Domains.contains(constraint.except, first + place)) to.within(count, 0, 1);
  });
}

function stateOccurrence({ variables, target, comparison, bound }: Kinds.Occurrence, to: Translator): void {
  const { draft, bindings } = to;
  const matches = to
    .terms(variables)
    .map((term) =>
      typeof target === "number"
        ? draft.test(draft.difference(term, to.term(target)), 0, 0)
        : bindings.membership(term, target),
    );
  if (comparison === "=") to.equate(bound, draft.sum(matches));
  else to.compare(draft.difference(draft.sum(matches), to.term(bound)), comparison, 0);
}

function stateCardinality({ variables, values, atLeast, atMost, closed }: Kinds.Cardinality, to: Translator): void {
  const { draft } = to;
  const terms = to.terms(variables);
  const [first, last] = draft.hull(terms);
  const counts = draft.counts(terms, first, last);
  values.forEach((value, place) => {
    const count = value >= first && value <= last ? counts[value - first] : constant(0);
    if (atLeast[place] === atMost[place]) {
      to.equate(atLeast[place], count);
    } else {
      to.compare(draft.difference(count, to.term(atLeast[place])), ">=", 0);
      to.compare(draft.difference(count, to.term(atMost[place])), "<=", 0);
    }
  });
  const covered = new Set(values);
  if (closed) for (const [place, count] of counts.entries()) if (!covered.has(first + place)) to.within(count, 0, 0);
}

function stateInverse(constraint: Kinds.Inverse, to: Translator): void {
  const { forward, forwardFirst, backward, backwardFirst } = constraint;
  if (forward.length !== backward.length) throw new Unsuitable();
  const holders = to.kept.get(constraint);
  backward.forEach((variable, place) => {
    if (holders) {
      to.equate(variable, affine(holders[place], 1, forwardFirst - 1), [
        forwardFirst,
        forwardFirst + forward.length - 1,
      ]);
    } else {
      const subscripts = [{ index: variable, first: forwardFirst, length: forward.length }];
      to.compare(stateElement({ subscripts, entries: forward }, to).term, "=", backwardFirst + place);
    }
  });
}

function stateCumulative({ tasks, demands, capacity }: Kinds.Cumulative, to: Translator): void {
  const { draft, bindings } = to;
  if (tasks.length === 0) return;
  const starts = to.terms(tasks.map(({ start }) => start));
  const durations = to.terms(tasks.map(({ duration }) => duration));
  for (const term of [...durations, ...to.terms([...demands, capacity])]) to.compare(term, ">=", 0);
  const [first, lastStart] = draft.hull(starts);
  const length = lastStart - first + Math.max(draft.hull(durations)[1], 0);
  if (length > MAX_HORIZON) throw new Unsuitable();
  const parts = tasks.flatMap(({ present }, task) => [
    starts[task],
    durations[task],
    to.term(demands[task]),
    bindings.truth(present),
  ]);
  to.forbid(
    new Overload(
      [...parts, to.term(capacity)].map((term) => draft.nodeOf(term)),
      first,
      length,
    ),
  );
}

/** Each box is its place and size along two axes, and whether it is present. */
function forbidOverlap(boxes: readonly (readonly Term[])[], strict: boolean, to: Translator): void {
  to.forbid(
    new Overlap(
      boxes.flat().map((term) => to.draft.nodeOf(term)),
      strict,
    ),
  );
}

type Statements = {
  readonly [Kind in Kinds.Constraint["kind"]]?: (constraint: Kinds.ConstraintOf<Kind>, to: Translator) => void;
};

const STATEMENTS: Statements = {
  clause({ literals }, to) {
    to.compare(to.draft.sum(literals.map((literal) => to.bindings.truth(literal))), ">=", 1);
  },
  parity: stateParity,
  member({ variable, set }, to) {
    to.within(to.bindings.membership(to.term(variable), set), 1, 1);
  },
  linear(constraint, to) {
    const { variables, coefficients, comparison, constant: bound } = constraint;
    if (!to.kept.has(constraint)) to.compare(to.draft.sum(to.terms(variables), coefficients), comparison, bound);
  },
  arithmetic: stateArithmetic,
  absolute({ variable, result }, to) {
    const { draft } = to;
    const term = to.term(variable);
    to.equate(result, draft.formula(new Magnitude(draft.nodeOf(term)), 0, Math.max(-draft.min(term), draft.max(term))));
  },
  extremum({ sign, variables, result }, to) {
    to.equate(result, extremeOf(to.terms(variables), sign, to.draft));
  },
  element(constraint, to) {
    const { term, reach } = stateElement(constraint, to);
    to.equate(constraint.result, term, reach);
  },
  table: stateTable,
  regular: stateRegular,
  automaton: stateAutomaton,
  allDifferent: stateAllDifferent,
  occurrence: stateOccurrence,
  cardinality: stateCardinality,
  distinctValues({ variables, count }, to) {
    const { draft } = to;
    const terms = to.terms(variables);
    to.equate(count, draft.sum(draft.counts(terms, ...draft.hull(terms)).map((uses) => draft.test(uses, 1, Infinity))));
  },
  binPacking({ bins, weights, loads, first }, to) {
    const terms = to.terms(bins);
    const last = first + loads.length - 1;
    for (const term of terms) to.within(term, first, last);
    to.draft.counts(terms, first, last, weights).forEach((load, bin) => {
      to.equate(loads[bin], load);
    });
  },
  circuit(constraint, to) {
    if (!to.kept.has(constraint)) throw new Unsuitable();
  },
  tour: stateTour,
  inverse: stateInverse,
  lexicographic({ left, right, strict }, to) {
    const length = Math.min(left.length, right.length);
    const allowsTie = strict ? left.length < right.length : left.length <= right.length;
    if (length === 0) to.within(constant(Number(allowsTie)), 1, 1);
    else to.forbid(new Disorder(to.nodes([...left.slice(0, length), ...right.slice(0, length)]), allowsTie));
  },
  valuePrecedence({ variables, order }, to) {
    if (new Set(order).size < order.length) throw new Unsuitable();
    if (variables.length > 0) to.forbid(new EarlyUses(to.nodes(variables), order));
  },
  sequentialPrecedence({ variables }, to) {
    if (variables.length > 0) to.forbid(new EarlyUses(to.nodes(variables)));
  },
  cumulative: stateCumulative,
  disjunctive({ tasks, strict, isImplied }, to) {
    if (isImplied === true || tasks.length === 0) return;
    for (const { duration } of tasks) to.compare(to.term(duration), ">=", 0);
    const boxes = tasks.map(({ start, duration, present }) => [
      ...to.terms([start, duration]),
      ...[constant(0), constant(1), to.bindings.truth(present)],
    ]);
    forbidOverlap(boxes, strict, to);
  },
  noOverlap({ boxes, strict }, to) {
    const parts = boxes.map(({ x, y, width, height }) => [...to.terms([x, width, y, height]), constant(1)]);
    if (boxes.length > 0) forbidOverlap(parts, strict, to);
  },
  reified(constraint, to) {
    to.reify(constraint);
  },
  conjunction({ constraints }, to) {
    for (const part of constraints) to.state(part);
  },
};

export function isStatable(constraint: Kinds.Constraint): boolean {
  return constraint.kind in STATEMENTS;
}

export function state(constraint: Kinds.Constraint, to: Translator): void {
  const statement = STATEMENTS[constraint.kind] as ((constraint: Kinds.Constraint, to: Translator) => void) | undefined;
  if (statement === undefined) throw new Unsuitable();
  statement(constraint, to);
}
