import { FALSE, TRUE } from "../../engine/literal.js";
import type { Lexicographic, SequentialPrecedence, ValuePrecedence } from "../../model/constraint.js";
import { linear } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Builder } from "../builder.js";

/** A chain of literals that say the arrays are not yet known to differ before a place (Frisch et al., 2006). */
export function* postLexicographic({ left, right, strict }: Lexicographic, builder: Builder): Steps<void> {
  const common = Math.min(left.length, right.length);
  const mayTie = strict ? left.length < right.length : left.length <= right.length;
  let undecided = TRUE;
  for (let place = 0; place < common; place++) {
    const isLast = place === common - 1;
    const stillUndecided = isLast ? (mayTie ? TRUE : FALSE) : builder.engine.newBoolean();
    if (!isLast) builder.engine.addClause([stillUndecided ^ 1, undecided]);
    const tie = builder.variables.addIndicator(stillUndecided);
    builder.when(undecided, () => {
      builder.post(linear([1, -1, -1], [left[place], right[place], tie], "<=", -1));
    });
    undecided = stillUndecided;
    yield;
  }
  if (common === 0 && !mayTie) builder.clause([]);
}

/** Literals that say a value has been used before a place (Law and Lee, 2004). */
export function* postValuePrecedence({ variables: scope, order }: ValuePrecedence, builder: Builder): Steps<void> {
  const { variables } = builder;
  for (let rank = 1; rank < order.length; rank++) {
    let isUsed = FALSE;
    for (const variable of scope) {
      builder.clause([variables.equals(variable, order[rank]) ^ 1, isUsed]);
      isUsed = builder.anyOf([isUsed, variables.equals(variable, order[rank - 1])]);
    }
    yield;
  }
}

/** A running maximum that rises by at most one (Gange and Stuckey, 2018). */
export function* postSequentialPrecedence({ variables: scope }: SequentialPrecedence, builder: Builder): Steps<void> {
  const { variables } = builder;
  let highest = variables.add([0, 0]);
  yield* stepThrough(scope, (variable) => {
    const ceiling = Math.max(variables.max(highest), Math.min(variables.max(highest) + 1, variables.max(variable)));
    const next = variables.add([0, ceiling]);
    builder.post({ kind: "extremum", sign: 1, variables: [highest, variable], result: next });
    builder.post(linear([1, -1], [next, highest], "<=", 1));
    highest = next;
  });
}
