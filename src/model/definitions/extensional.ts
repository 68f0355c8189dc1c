import { contains } from "../domain.js";
import {
  data,
  FILTERING,
  type Filtering,
  list,
  MATRIX,
  NUMBER,
  NUMBERS,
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

  /**
   * Some run from `start` to an accepting state reads the variables, and costs `total`. Move `m` leads from state
   * `from[m]` to `to[m]` on any symbol in `labels[m]`, which is finite. Several moves may apply at once.
   */
  automaton: kind(
    {
      variables: VARIABLES,
      from: NUMBERS,
      to: NUMBERS,
      labels: list(SET),
      costs: NUMBERS,
      start: NUMBER,
      accepting: SET,
      total: VARIABLE,
    },
    ({ variables, from, to, labels, costs, start, accepting, total }, value) => {
      const leaving = new Map(from.map((state): [number, number[]] => [state, []]));
      from.forEach((state, move) => leaving.get(state)?.push(move));
      let spentIn = new Map([[start, new Set([0n])]]);
      for (const x of variables) {
        const next = new Map<number, Set<bigint>>();
        for (const [state, sums] of spentIn) {
          for (const move of leaving.get(state) ?? []) {
            if (!contains(labels[move], value(x))) continue;
            const spent = next.get(to[move]) ?? new Set();
            for (const sum of sums) spent.add(sum + BigInt(costs[move]));
            next.set(to[move], spent);
          }
        }
        spentIn = next;
      }
      return [...spentIn].some(([state, sums]) => contains(accepting, state) && sums.has(BigInt(value(total))));
    },
  ),
};
