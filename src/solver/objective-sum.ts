import type { Var } from "../engine/literal.js";
import type { Constraint, VarId } from "../model/constraint.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { opposites, type Sum, sumOf } from "../posting/constraints/sum.js";
import type { ObjectiveSum } from "../search/strategies/core-search.js";

const MAX_MAGNITUDE = 2 ** 45;
const TERMS_PER_STEP = 5000;
/** Over a wider term, such as a large product, cores raise the bound and improve solutions by next to nothing. */
const MAX_WIDTH = 2 ** 31;

/** `multiple * x` is at least what the other terms of the sum make it. */
interface Definition extends Sum {
  readonly multiple: number;
}

function isBetter(definition: Definition, other: Definition | undefined): boolean {
  if (other === undefined) return true;
  if ((definition.multiple === 1) !== (other.multiple === 1)) return definition.multiple === 1;
  return definition.variables.length > other.variables.length;
}

/**
 * For each integer, the longest equation in which it has a weight of one and a range as wide as any other term's. The
 * objective needs no more than an inequality, and failing a weight of one takes any.
 */
function* definitionsOf(
  constraints: readonly Constraint[],
  objective: Var,
  { engine: { store }, variables }: Builder,
): Steps<Map<Var, Definition>> {
  const definitions = new Map<Var, Definition>();
  let terms = 0;
  for (const constraint of constraints) {
    if (constraint.kind !== "linear" || constraint.comparison === "!=") continue;
    if (constraint.variables.length < (constraint.comparison === "=" ? 2 : 3)) continue;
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
        const multiple = form.weights[term];
        const isWidest = constraint.comparison === "=" && multiple === 1 && store.max(x) - store.min(x) >= widest;
        if (x !== objective && !isWidest) return;
        const definition = { ...form, multiple };
        if (isBetter(definition, definitions.get(x))) definitions.set(x, definition);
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
  const divisor = definitions.get(objective)?.multiple ?? 1;
  // A running total can nest as deeply as the model is long, so this keeps a list in place of recursion.
  const waiting = [{ x: objective, weight: divisor }];
  for (const { x, weight } of waiting) {
    const definition = spelledOut.has(x >> 1) ? undefined : definitions.get(x);
    magnitude += weight * Math.max(Math.abs(store.min(x)), Math.abs(store.max(x)), Math.abs(definition?.constant ?? 0));
    if (definition === undefined || definition.variables.some((y) => spelledOut.has(y >> 1))) {
      weightOf.set(x & ~1, (weightOf.get(x & ~1) ?? 0) + (x & 1 ? -weight : weight));
      continue;
    }
    const factor = weight / definition.multiple;
    spelledOut.add(x >> 1);
    constant -= factor * definition.constant;
    definition.variables.forEach((y, term) => {
      if (y !== (x ^ 1)) waiting.push({ x: y, weight: factor * definition.weights[term] });
    });
  }
  const terms = [...weightOf].filter(([, weight]) => weight !== 0);
  if (terms.length < 2 || !(magnitude <= MAX_MAGNITUDE)) return undefined;
  if (terms.some(([x]) => store.max(x) - store.min(x) > MAX_WIDTH)) return undefined;
  return {
    variables: terms.map(([x, weight]) => x ^ Number(weight < 0)),
    weights: terms.map(([, weight]) => Math.abs(weight)),
    constant,
    divisor,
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
