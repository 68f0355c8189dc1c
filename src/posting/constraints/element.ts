import { FALSE, type Lit, TRUE } from "../../engine/literal.js";
import type { Element, Subscript, VarId } from "../../model/constraint.js";
import { range, valuesOf } from "../../model/domain.js";
import { compare, member } from "../../model/shorthand.js";
import { filterInSteps, mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { VariableElement } from "../../propagators/extensional/variable-element.js";
import type { Builder } from "../builder.js";
import { recordSelection } from "./envelopes.js";
import { selectorsOf } from "./table.js";

/** An entry that the subscripts can select, and the values that they then have. */
interface Choice {
  readonly entry: VarId;
  readonly indices: readonly number[];
}

export function* postElement({ subscripts, entries, result }: Element, builder: Builder): Steps<void> {
  const { variables } = builder;
  for (const { index, first, length } of subscripts) builder.post(member(index, range(first, first + length - 1)));
  const choices = yield* choicesOf(subscripts, entries, builder);
  const indices = subscripts.map(({ index }) => index);
  if (choices.length === 1) {
    builder.post(compare(choices[0].entry, "=", result));
  } else if (choices.every(({ entry }) => variables.isFixed(entry))) {
    const rows = yield* mapInSteps(choices, (choice) => [...choice.indices, variables.min(choice.entry)]);
    yield* builder.postInSteps({ kind: "table", variables: [...indices, result], rows });
  } else {
    const candidates = choices.map(({ entry }) => entry);
    yield* postSelection(yield* selectorsFor(choices, indices, builder), candidates, result, builder);
  }
}

/** Exactly one selector is true, and the result equals its entry. */
function* postSelection(
  selectors: readonly Lit[],
  entries: readonly VarId[],
  result: VarId,
  builder: Builder,
): Steps<void> {
  const { engine, variables } = builder;
  if (variables.isFixed(result) && !builder.reals.has(variables.view(result).x)) {
    yield* stepThrough(entries, (entry, place) => {
      builder.clause([selectors[place] ^ 1, variables.equals(entry, variables.min(result))]);
    });
    return;
  }
  const terms = yield* mapInSteps(entries, (entry) => builder.shifted(entry));
  const watchable = selectors.map((selector) => engine.watchable(selector));
  recordSelection(watchable, terms, builder.shifted(result), builder);
  builder.propagator(new VariableElement(engine, watchable, terms, builder.shifted(result)));
  offerMatch(selectors, entries, result, builder);
}

/** The propagator sees only bounds. These clauses pass on each value, and rule out an entry that cannot have it. */
function offerMatch(selectors: readonly Lit[], entries: readonly VarId[], result: VarId, builder: Builder): void {
  const { variables, thresholds } = builder;
  const isSmall = (variable: VarId): boolean => variables.sizeOf(variable) <= thresholds.matchedValues;
  if (!isSmall(result) || !entries.every(isSmall)) return;
  const passOn = (selector: Lit, from: VarId, to: VarId): void => {
    for (const value of variables.valuesOf(from))
      builder.bareClause([selector ^ 1, variables.equals(from, value) ^ 1, variables.equals(to, value)]);
  };
  builder.matches.offer({
    clauses: 2 * entries.length * variables.sizeOf(result),
    isUseful: () => entries.every((entry) => variables.encoding.isDense(variables.view(entry).x)),
    post() {
      entries.forEach((entry, place) => {
        passOn(selectors[place], entry, result);
        passOn(selectors[place], result, entry);
      });
    },
  });
}

function* choicesOf(subscripts: readonly Subscript[], entries: readonly VarId[], builder: Builder): Steps<Choice[]> {
  const { variables } = builder;
  let partial = [{ place: 0, indices: [] as number[] }];
  for (const { index, first, length } of subscripts) {
    const candidates = valuesOf(
      range(Math.max(first, variables.min(index)), Math.min(first + length - 1, variables.max(index))),
    );
    const values = yield* filterInSteps(candidates, (value) => variables.equals(index, value) !== FALSE);
    const extended: typeof partial = [];
    for (const { place, indices } of partial) {
      yield* stepThrough(values, (value) =>
        extended.push({ place: place * length + value - first, indices: [...indices, value] }),
      );
    }
    partial = extended;
  }
  return yield* mapInSteps(partial, ({ place, indices }) => ({ entry: entries[place], indices }));
}

function* selectorsFor(choices: readonly Choice[], indices: readonly VarId[], builder: Builder): Steps<Lit[]> {
  const { variables } = builder;
  const open = [...indices.keys()].filter((dimension) => !variables.isFixed(indices[dimension]));
  const rows = yield* mapInSteps(choices, (choice) =>
    open.map((dimension) => variables.equals(indices[dimension], choice.indices[dimension])),
  );
  return open.length > 1 ? yield* selectorsOf(rows, builder) : rows.map((row) => row[0] ?? TRUE);
}
