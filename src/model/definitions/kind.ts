import { type Field, type Fields, record, type RecordOf } from "../fields.js";
import type { Valuation } from "./valuation.js";

/** All that the model knows about one kind of constraint. Its type, scope and renaming follow from its fields. */
export interface Kind<Data> extends Field<Data> {
  readonly fields: Fields;
  /** What the constraint means. This shares no code with the propagators, which it checks. */
  holds(constraint: Data, value: Valuation): boolean;
}

export function kind<F extends Fields>(
  fields: F,
  holds: (constraint: NoInfer<RecordOf<F>>, value: Valuation) => boolean,
): Kind<RecordOf<F>> {
  return { ...record(fields), fields, holds };
}
