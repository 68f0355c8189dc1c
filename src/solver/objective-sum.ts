import type { Var } from "../engine/literal.js";
import type { Constraint, VarId } from "../model/constraint.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { opposites, type Sum, sumOf } from "../posting/constraints/sum.js";
import type { ObjectiveSum } from "../search/strategies/core-search.js";

const MAX_MAGNITUDE = 2 ** 45;
const MAX_DEPTH = 3;
const TERMS_PER_STEP = 5000;
/** Over a wider term, such as a large product, cores raise the bound and improve solutions by next to nothing. */
const MAX_WIDTH = 2 ** 31;

/** For each integer, the longest equation in which it has a weight of one and a range as wide as any other term's. */
function* definitionsOf(
  constraints: readonly Constraint[],
  objective: Var,
  { engine: { store }, variables }: Builder,
): Steps<Map<Var, Sum>> {
  const definitions = new Map<Var, Sum>();
  let terms = 0;
  for (const constraint of constraints) {
    if (constraint.kind !== "linear" || constraint.comparison === "!=" || constraint.variables.length < 3) continue;
    const sum = sumOf(constraint, variables);
    if (sum === undefined) continue;
    terms += sum.variables.length;
    if (terms > TERMS_PER_STEP) {
      terms = 0;
      yield;
    }
    const flipped = { variables: opposites(sum.variables), weights: sum.weights, constant: 0 - sum.constant };
    const forms = constraint.comparison === "=" ? [sum, flipped] : [constraint.comparison[0] === "<" ? sum : flipped];
    const widest = sum.variables.reduce((max, x) => Math.max(max, store.max(x) - store.min(x)), 2);
    for (const form of forms) {
      form.variables.forEach((opposite, term) => {
        const x = opposite ^ 1;
        const isDefined = x === objective || (constraint.comparison === "=" && store.max(x) - store.min(x) >= widest);
        const isLongest = form.variables.length > (definitions.get(x)?.variables.length ?? 0);
        if (form.weights[term] === 1 && isDefined && isLongest) definitions.set(x, form);
      });
    }
  }
  return definitions;
}

/** The objective as a sum, with the sums inside it spelled out; undefined if it is none. */
export function* objectiveSumOf(
  constraints: readonly Constraint[],
  objective: Var,
  builder: Builder,
): Steps<ObjectiveSum | undefined> {
  const { store } = builder.engine;
  const definitions = yield* definitionsOf(constraints, objective, builder);
  yield;
  const spelledOut = new Set<number>();
  const weightOf = new Map<Var, number>();
  let constant = 0;
  let magnitude = 0;
  const add = (x: Var, weight: number, depth: number): void => {
    const definition = depth < MAX_DEPTH && !spelledOut.has(x >> 1) ? definitions.get(x) : undefined;
    magnitude += weight * Math.max(Math.abs(store.min(x)), Math.abs(store.max(x)), Math.abs(definition?.constant ?? 0));
    if (definition === undefined || definition.variables.some((y) => spelledOut.has(y >> 1))) {
      weightOf.set(x & ~1, (weightOf.get(x & ~1) ?? 0) + (x & 1 ? -weight : weight));
      return;
    }
    spelledOut.add(x >> 1);
    constant -= weight * definition.constant;
    definition.variables.forEach((y, term) => {
      if (y !== (x ^ 1)) add(y, weight * definition.weights[term], depth + 1);
    });
  };
  add(objective, 1, 0);
  const terms = [...weightOf].filter(([, weight]) => weight !== 0);
  if (terms.length < 2 || !(magnitude <= MAX_MAGNITUDE)) return undefined;
  if (terms.some(([x]) => store.max(x) - store.min(x) > MAX_WIDTH)) return undefined;
  return {
    variables: terms.map(([x, weight]) => x ^ Number(weight < 0)),
    weights: terms.map(([, weight]) => Math.abs(weight)),
    constant,
  };
}

/** Whether a variable is in an equation, or a long inequality, rather than only above some others as a makespan is. */
export function isInSum(
  variable: VarId,
  constraints: readonly Constraint[],
  { variables: { substitution } }: Builder,
): boolean {
  const root = substitution.rootOf(variable);
  return constraints.some(
    (constraint) =>
      constraint.kind === "linear" &&
      constraint.variables.length >= (constraint.comparison === "=" ? 3 : 4) &&
      constraint.variables.some((term) => substitution.rootOf(term) === root),
  );
}
