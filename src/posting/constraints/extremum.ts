import type { ArgExtremum, Extremum } from "../../model/constraint.js";
import { range } from "../../model/domain.js";
import { linear, member } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { AtMostMaximum } from "../../propagators/arithmetic/at-most-maximum.js";
import { opposite, type Shifted } from "../../propagators/support/shifted.js";
import type { Builder } from "../builder.js";
import { postAtMost } from "./at-most.js";
import { recordMaximum } from "./envelopes.js";
import { literalOf } from "./logic.js";

export function postExtremum({ sign, variables, result }: Extremum, builder: Builder): void {
  const terms = [result, ...variables].map((variable) => builder.shifted(variable));
  const [maximum, ...others] = sign > 0 ? terms : terms.map(opposite);
  postMaximum(maximum, others, builder);
}

export function postMaximum(result: Shifted, terms: readonly Shifted[], builder: Builder): void {
  for (const term of terms) postNoGreater(term, result, builder);
  if (terms.length === 0) builder.clause([]);
  else if (terms.length === 1) postNoGreater(result, terms[0], builder);
  else builder.propagator(new AtMostMaximum(builder.engine, result, terms));
  if (terms.length > 1) recordMaximum(result, terms, builder);
}

function postNoGreater(low: Shifted, high: Shifted, builder: Builder): void {
  const limit = high.offset - low.offset;
  if (low.x === high.x) postAtMost([], [], limit, builder);
  else if (low.x === (high.x ^ 1)) postAtMost([low.x], [2], limit, builder);
  else postAtMost([low.x, high.x ^ 1], [1, 1], limit, builder);
}

/** The index is the first place whose variable reaches the extreme. */
export function* postArgExtremum(
  { sign, variables: entries, index, first }: ArgExtremum,
  builder: Builder,
): Steps<void> {
  const { variables } = builder;
  builder.post(member(index, range(first, first + entries.length - 1)));
  if (entries.length === 0) return;
  const least = entries.reduce((min, entry) => Math.min(min, variables.min(entry)), Infinity);
  const most = entries.reduce((max, entry) => Math.max(max, variables.max(entry)), -Infinity);
  const extreme = variables.add([least, most]);
  builder.post({ kind: "extremum", sign, variables: entries, result: extreme });
  yield* stepThrough(entries, (entry, place) => {
    const reaches = literalOf(linear([sign, -sign], [entry, extreme], ">=", 0), builder);
    builder.clause([variables.equals(index, first + place) ^ 1, reaches]);
    builder.clause([reaches ^ 1, variables.atMost(index, first + place)]);
  });
}
