/**
 * A short sum that looks up several things by one subscript, as `time[next[i]] >= time[i] + distance[i, next[i]]` does,
 * is also stated for each value of that subscript. On their own, the looked-up terms keep only their ranges, which
 * forget that they vary together. Each case is exact, so it rules its value out sooner and with a shorter reason.
 */
import { TRUE } from "../engine/literal.js";
import type { Constraint, Element, Linear, VarId } from "../model/constraint.js";
import { linear } from "../model/shorthand.js";
import { filterInSteps, type Steps, stepThrough } from "../model/steps.js";
import type { Builder } from "./builder.js";

/** The cases of a longer sum would cost more than they tell. */
const MAX_OPEN_TERMS = 4;

/** An element whose subscripts all follow from one root, its key. */
interface Lookup {
  readonly element: Element;
  readonly key: VarId;
  readonly hasOpenEntries: boolean;
}

/** The constraints must have been posted. */
export function* postCasesOfSubscripts(constraints: readonly Constraint[], builder: Builder): Steps<void> {
  const cases = new Cases(builder);
  yield* stepThrough(constraints, (constraint) => {
    if (constraint.kind === "element") cases.note(constraint);
  });
  if (!cases.arePossible) return;
  for (const constraint of yield* filterInSteps(constraints, (each) => cases.keyOf(sumIn(each)) !== undefined)) {
    const condition = constraint.kind === "reified" ? builder.variables.literal(constraint.literal) : TRUE;
    yield* builder.whenInSteps(condition, () => cases.post(sumIn(constraint)));
    yield;
  }
}

function sumIn(constraint: Constraint): Linear | undefined {
  const inner = constraint.kind === "reified" ? constraint.constraint : constraint;
  return inner.kind === "linear" && inner.comparison !== "!=" ? inner : undefined;
}

class Cases {
  arePossible = false;
  /** By the root of their result. */
  private readonly lookups = new Map<VarId, Lookup>();
  private room: number;

  constructor(private readonly builder: Builder) {
    this.room = builder.thresholds.subscriptCases;
  }

  note(element: Element): void {
    const { variables } = this.builder;
    const { substitution } = variables;
    const { subscripts, entries, result } = element;
    const open = subscripts.filter(({ index }) => !variables.isFixed(index));
    const keys = new Set(open.map(({ index }) => substitution.rootOf(index)));
    if (keys.size !== 1 || Math.abs(substitution.scaleOf(result)) !== 1) return;
    const hasOpenEntries = entries.some((entry) => !variables.isFixed(entry));
    this.lookups.set(substitution.rootOf(result), { element, key: [...keys][0], hasOpenEntries });
    this.arePossible ||= hasOpenEntries;
  }

  /** The key that settles two or more terms, at least one of them a choice among variables, if there is room for its cases. */
  keyOf(sum: Linear | undefined): VarId | undefined {
    const { variables } = this.builder;
    const open = sum?.variables.filter((term) => !variables.isFixed(term)) ?? [];
    if (open.length > MAX_OPEN_TERMS) return undefined;
    const roots = open.map((term) => variables.substitution.rootOf(term));
    const isShared = (key: VarId): boolean =>
      roots.filter((root) => root === key || this.lookups.get(root)?.key === key).length > 1;
    return roots
      .map((root) => this.lookups.get(root))
      .find((lookup) => lookup?.hasOpenEntries && isShared(lookup.key) && variables.sizeOf(lookup.key) <= this.room)
      ?.key;
  }

  *post(sum: Linear | undefined): Steps<void> {
    const { builder } = this;
    const key = this.keyOf(sum);
    if (sum === undefined || key === undefined || builder.engine.inconsistent) return;
    const values = builder.variables.valuesOf(key);
    this.room -= values.length;
    yield* stepThrough(values, (value) => {
      const restated = this.restate(sum, key, value);
      if (restated === undefined) return;
      builder.when(builder.variables.equals(key, value), () => {
        builder.post(restated);
      });
    });
  }

  /** The sum when the key has this value; undefined if it cannot have, or if a number would be rounded. */
  private restate(sum: Linear, key: VarId, value: number): Linear | undefined {
    const { substitution } = this.builder.variables;
    const coefficients = [...sum.coefficients];
    const terms = [...sum.variables];
    let { constant } = sum;
    let magnitude = Math.abs(constant);
    for (const [place, term] of sum.variables.entries()) {
      const root = substitution.rootOf(term);
      const lookup = this.lookups.get(root);
      if (root !== key && lookup?.key !== key) continue;
      // The root is `sign * entry + rest`.
      let [sign, rest] = [0, value];
      if (root !== key && lookup) {
        const entry = this.entryOf(lookup, value);
        if (entry === undefined) return undefined;
        terms[place] = entry;
        sign = substitution.scaleOf(lookup.element.result);
        rest = 0 - sign * substitution.offsetOf(lookup.element.result);
      }
      const weight = coefficients[place] * substitution.scaleOf(term);
      const shifts = [weight * rest, coefficients[place] * substitution.offsetOf(term)];
      coefficients[place] = weight * sign + 0;
      constant -= shifts[0] + shifts[1];
      magnitude += Math.abs(weight) + Math.abs(shifts[0]) + Math.abs(shifts[1]);
    }
    return magnitude < Number.MAX_SAFE_INTEGER ? linear(coefficients, terms, sum.comparison, constant) : undefined;
  }

  private entryOf({ element: { subscripts, entries }, key }: Lookup, value: number): VarId | undefined {
    const { variables } = this.builder;
    const { substitution } = variables;
    let place = 0;
    for (const { index, first, length } of subscripts) {
      const isKeyed = substitution.rootOf(index) === key;
      const offset = (isKeyed ? substitution.valueAt(index, value) : variables.min(index)) - first;
      if (offset < 0 || offset >= length) return undefined;
      place = place * length + offset;
    }
    return entries[place];
  }
}
