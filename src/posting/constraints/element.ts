import { FALSE, type Lit, TRUE } from "../../engine/literal.js";
import type { Element, Subscript, VarId } from "../../model/constraint.js";
import { range } from "../../model/domain.js";
import { compare, member } from "../../model/shorthand.js";
import { VariableElement } from "../../propagators/extensional/variable-element.js";
import type { Builder } from "../builder.js";
import { selectorsOf } from "./table.js";

/** An entry that the subscripts can select, and the values that they then have. */
interface Choice {
  readonly entry: VarId;
  readonly indices: readonly number[];
}

export function postElement({ subscripts, entries, result }: Element, builder: Builder): void {
  const { variables } = builder;
  for (const { index, first, length } of subscripts) builder.post(member(index, range(first, first + length - 1)));
  const choices = choicesOf(subscripts, entries, builder);
  const indices = subscripts.map(({ index }) => index);
  if (choices.length === 1) {
    builder.post(compare(choices[0].entry, "=", result));
  } else if (choices.every(({ entry }) => variables.isFixed(entry))) {
    const rows = choices.map((choice) => [...choice.indices, variables.min(choice.entry)]);
    builder.post({ kind: "table", variables: [...indices, result], rows });
  } else {
    const terms = choices.map(({ entry }) => builder.shifted(entry));
    const selectors = selectorsFor(choices, indices, builder).map((selector) => builder.engine.watchable(selector));
    builder.propagator(new VariableElement(builder.engine, selectors, terms, builder.shifted(result)));
  }
}

function choicesOf(subscripts: readonly Subscript[], entries: readonly VarId[], builder: Builder): Choice[] {
  const { variables } = builder;
  let partial = [{ place: 0, indices: [] as number[] }];
  for (const { index, first, length } of subscripts) {
    const values: number[] = [];
    const last = Math.min(first + length - 1, variables.max(index));
    for (let value = Math.max(first, variables.min(index)); value <= last; value++) {
      if (variables.equals(index, value) !== FALSE) values.push(value);
    }
    partial = partial.flatMap(({ place, indices }) =>
      values.map((value) => ({ place: place * length + value - first, indices: [...indices, value] })),
    );
  }
  return partial.map(({ place, indices }) => ({ entry: entries[place], indices }));
}

function selectorsFor(choices: readonly Choice[], indices: readonly VarId[], builder: Builder): Lit[] {
  const { variables } = builder;
  const open = [...indices.keys()].filter((dimension) => !variables.isFixed(indices[dimension]));
  const rows = choices.map((choice) =>
    open.map((dimension) => variables.equals(indices[dimension], choice.indices[dimension])),
  );
  return open.length > 1 ? selectorsOf(rows, builder) : rows.map((row) => row[0] ?? TRUE);
}
