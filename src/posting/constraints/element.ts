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
    const terms = yield* mapInSteps(choices, ({ entry }) => builder.shifted(entry));
    const selectors = (yield* selectorsFor(choices, indices, builder)).map((selector) =>
      builder.engine.watchable(selector),
    );
    recordSelection(selectors, terms, builder.shifted(result), builder);
    builder.propagator(new VariableElement(builder.engine, selectors, terms, builder.shifted(result)));
  }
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
