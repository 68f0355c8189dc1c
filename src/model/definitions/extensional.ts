import { contains } from "../domain.js";
import {
  data,
  FILTERING,
  type Filtering,
  list,
  MATRIX,
  NUMBER,
  record,
  SET,
  type ValueOf,
  VARIABLE,
  VARIABLES,
} from "../fields.js";
import { kind } from "./kind.js";

/** One dimension of an array: `index` must lie in `first .. first + length - 1`. */
const SUBSCRIPT = record({ index: VARIABLE, first: NUMBER, length: NUMBER });
export type Subscript = ValueOf<typeof SUBSCRIPT>;

export const EXTENSIONAL_KINDS = {
  /** `result` is the entry that the subscripts select. Entries are listed row by row. */
  element: kind(
    { subscripts: list(SUBSCRIPT), entries: VARIABLES, result: VARIABLE },
    ({ subscripts, entries, result }, value) => {
      let place = 0;
      for (const { index, first, length } of subscripts) {
        const offset = value(index) - first;
        if (offset < 0 || offset >= length) return false;
        place = place * length + offset;
      }
      return value(entries[place]) === value(result);
    },
  ),

  /** The variables equal one of the rows. */
  table: kind({ variables: VARIABLES, rows: MATRIX, filtering: FILTERING }, ({ variables, rows }, value) =>
    rows.some((row) => variables.every((x, column) => value(x) === row[column])),
  ),

  /** The test, which must be a pure function, accepts the values of the variables. */
  predicate: kind(
    { variables: VARIABLES, test: data<(values: readonly number[]) => boolean>(), filtering: data<Filtering>() },
    ({ variables, test }, value) => test(variables.map(value)),
  ),

  /** The automaton accepts the variables. `transitions[state][symbol - firstSymbol]` is a state, or negative to reject. */
  regular: kind(
    { variables: VARIABLES, transitions: MATRIX, firstSymbol: NUMBER, start: NUMBER, accepting: SET },
    (automaton, value) => {
      let state = automaton.start;
      for (const x of automaton.variables) {
        const row = automaton.transitions[state];
        const symbol = value(x) - automaton.firstSymbol;
        state = symbol >= 0 && symbol < row.length ? row[symbol] : -1;
        if (state < 0) return false;
      }
      return contains(automaton.accepting, state);
    },
  ),
};
