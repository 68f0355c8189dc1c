import type { Constraint, VarId } from "../../model/constraint.js";
import { domainOf, maxOf, minOf } from "../../model/domain.js";
import { checkedOptions, noMore, OBJECT, type Rule, show } from "../../solver/arguments.js";
import { flag, integer, integers, labelled, list, listOf } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { type KExpression, operand, operands } from "../term.js";

/** A state of an automaton is known by a number or a name. */
export type KState = number | string;

/** In state `from`, the symbol leads to state `to`, at a cost of 0 unless one is given. */
export type KTransition = readonly [from: KState, symbol: number, to: KState, cost?: number];

/** A finite automaton. A symbol that has no transition is refused, and one may have several. */
export interface KAutomaton {
  /** The state before the first symbol. */
  readonly start: KState;
  /** Each is a `KTransition`. The type is wider so that a plain array of arrays passes. */
  readonly transitions: Iterable<KTransition | readonly KState[]>;
  /** The states in which a sequence may end: all of them, unless given. */
  readonly accepting?: Iterable<KState>;
}

interface Move {
  readonly from: number;
  readonly symbol: number;
  readonly to: number;
  readonly cost: number;
}

/** An automaton whose states are numbered from 0, which is its start. */
interface Numbered {
  readonly moves: readonly Move[];
  readonly stateCount: number;
  readonly accepting: readonly number[];
}

const STATE: Rule = ["a number or a string", (value) => typeof value === "number" || typeof value === "string"];

/** A table of transitions is used while it has at most this many cells for each move. */
const MAX_SPARSENESS = 20;

function numbered(where: string, automaton: KAutomaton): Numbered {
  const rules = { start: STATE, transitions: OBJECT, accepting: OBJECT };
  const { start, transitions, accepting } = checkedOptions(where, automaton, rules);
  const numbers = new Map<unknown, number>();
  const numberOf = (what: string, state: unknown): number => {
    if (!STATE[1](state)) throw new TypeError(`${where}: ${what} must be ${STATE[0]}, not ${show(state)}`);
    return numbers.get(state) ?? numbers.set(state, numbers.size).size - 1;
  };
  numberOf("start", start);
  const moveOf = (_: string, what: string, transition: unknown): Move => {
    const [from, symbol, to, cost = 0, ...extra] = list(where, what, transition);
    noMore(`${where}: ${what}`, extra);
    return {
      from: numberOf(`${what}[0]`, from),
      symbol: integer(where, `${what}[1]`, symbol),
      to: numberOf(`${what}[2]`, to),
      cost: integer(where, `${what}[3]`, cost),
    };
  };
  const moves = listOf(moveOf, where, "transitions", transitions);
  const finals = list(where, "accepting", accepting ?? numbers.keys()).map((state) => {
    if (!numbers.has(state)) throw new RangeError(`${where}: the accepting state ${show(state)} is in no transition`);
    return numberOf("a state", state);
  });
  return { moves, stateCount: numbers.size, accepting: finals };
}

/** The cheaper form of a deterministic automaton, unless its table would be mostly empty. */
function asTable({ moves, stateCount, accepting }: Numbered, variables: readonly VarId[]): Constraint | undefined {
  const symbols = domainOf(moves.map(({ symbol }) => symbol));
  const [firstSymbol, width] = [minOf(symbols), maxOf(symbols) - minOf(symbols) + 1];
  if (moves.length === 0 || stateCount * width > MAX_SPARSENESS * moves.length) return undefined;
  const transitions = Array.from({ length: stateCount }, () => Array<number>(width).fill(-1));
  for (const { from, symbol, to } of moves) {
    if (transitions[from][symbol - firstSymbol] >= 0) return undefined;
    transitions[from][symbol - firstSymbol] = to;
  }
  return { kind: "regular", variables, transitions, firstSymbol, start: 0, accepting: domainOf(accepting) };
}

function asMoves({ moves, accepting }: Numbered, variables: readonly VarId[], total: VarId): Constraint {
  return {
    kind: "automaton",
    variables,
    from: moves.map(({ from }) => from),
    to: moves.map(({ to }) => to),
    labels: moves.map(({ symbol }) => [symbol, symbol]),
    costs: moves.map(({ cost }) => cost),
    start: 0,
    accepting: domainOf(accepting),
    total,
  };
}

/** The automaton accepts the values of `vars` in order. If `cost` is given, it is the total of the transitions taken. */
export class KRegular extends KConstraint {
  constructor(name: string, vars: Iterable<KExpression>, automaton: KAutomaton, cost?: KExpression, ...extra: []) {
    const where = labelled("KRegular", name);
    noMore(where, extra);
    const terms = operands(where, "vars", vars);
    const machine = numbered(where, automaton);
    if (cost === undefined && machine.moves.some((move) => move.cost !== 0))
      throw new TypeError(`${where}: the transitions have costs, so give a term for their total`);
    const total = operand(where, "cost", cost ?? 0);
    super(where, cost === undefined ? [terms] : [terms, total], (translation) => {
      const variables = translation.integers(terms);
      const table = cost === undefined ? asTable(machine, variables) : undefined;
      return table ?? asMoves(machine, variables, translation.integer(total));
    });
  }
}

/** `left` comes before `right` in dictionary order or, unless `strict`, equals it. */
export class KLexOrder extends KConstraint {
  constructor(name: string, left: Iterable<KExpression>, right: Iterable<KExpression>, strict = false, ...extra: []) {
    const where = labelled("KLexOrder", name);
    noMore(where, extra);
    const [first, second] = [operands(where, "left", left), operands(where, "right", right)];
    flag(where, "strict", strict);
    super(where, [first, second], (translation) => ({
      kind: "lexicographic",
      left: translation.integers(first),
      right: translation.integers(second),
      strict,
    }));
  }
}

/** Along `vars`, each value of `order` but the first is taken only after the one before it has been. */
export class KValuePrecedence extends KConstraint {
  constructor(name: string, vars: Iterable<KExpression>, order: Iterable<number>, ...extra: []) {
    const where = labelled("KValuePrecedence", name);
    noMore(where, extra);
    const [terms, values] = [operands(where, "vars", vars), integers(where, "order", order)];
    super(where, [terms, values], (translation) => ({
      kind: "valuePrecedence",
      variables: translation.integers(terms),
      order: values,
    }));
  }
}
