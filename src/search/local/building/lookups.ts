// States the constraints that come down to looking values up in tables.
import type * as Kinds from "../../../model/constraint.js";
import * as Domains from "../../../model/domain.js";
import { Element, Lookup } from "../formulas.js";
import { Op } from "../nodes.js";
import { isFunction } from "./definitions.js";
import { affine, constant, type Draft, type Term, termOf, Unsuitable } from "./draft.js";
import type { Translator } from "./translator.js";

/** A table is laid out in full if it then has no more cells than this, or than so many for each row. */
const FEW_CELLS = 1 << 12;
const CELLS_PER_ROW = 64;
const MAX_TRANSITIONS = 1 << 20;

/** Constants to look up, with the set of them. */
interface Entries {
  readonly values: Float64Array;
  readonly reach: Domains.Domain;
}

/** What was made of each of the model's lists, which many constraints may share. */
const LAID_OUT = new WeakMap<Translator, Map<object, unknown>>();

function once<T>(to: Translator, list: object, make: () => T): T {
  const made = LAID_OUT.get(to) ?? new Map<object, unknown>();
  LAID_OUT.set(to, made);
  if (!made.has(list)) made.set(list, make());
  return made.get(list) as T;
}

function entriesOf(values: ArrayLike<number> & Iterable<number>): Entries {
  return { values: Float64Array.from(values), reach: Domains.domainOf(values) };
}

function withUnitScale(index: Term, draft: Draft): Term {
  return index.scale === 1 ? index : termOf(draft.nodeOf(index));
}

/** The entry at an index that counts from 0. */
function lookUp(index: Term, { values, reach }: Entries, draft: Draft): Term {
  if (Domains.isSingleton(reach)) return constant(reach[0]);
  const { node, offset } = withUnitScale(index, draft);
  const isComposite = draft.nodes.op[node] === Op.Sum;
  return draft.formula(new Lookup(node, offset, values, isComposite), Domains.minOf(reach), Domains.maxOf(reach));
}

/** The place, counted from 0, of a cell in an array that is listed row by row. */
function placeOf(indices: readonly Term[], axes: readonly { first: number; length: number }[], to: Translator): Term {
  let stride = 1;
  const parts: Term[] = [];
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    const { first, length } = axes[axis];
    to.within(indices[axis], first, first + length - 1);
    parts.push(affine(indices[axis], stride, -stride * first));
    stride *= length;
  }
  return to.draft.sum(parts);
}

/** The chosen entry, and the values that it can have if the entries are constants. */
export function stateElement(
  { subscripts, entries }: Pick<Kinds.Element, "subscripts" | "entries">,
  to: Translator,
): { term: Term; reach?: Domains.Domain } {
  const { draft, bindings } = to;
  if (entries.length === 0) throw new Unsuitable();
  const index = placeOf(to.terms(subscripts.map((subscript) => subscript.index)), subscripts, to);
  const list = once(to, entries, () => {
    const constants = entries.map((entry) => bindings.views.fixedValueOf(entry));
    return constants.every((value) => value !== undefined) ? entriesOf(constants) : to.nodes(entries);
  });
  if (!Array.isArray(list)) return { term: lookUp(index, list, draft), reach: list.reach };
  const { node, offset } = withUnitScale(index, draft);
  return { term: draft.formula(new Element(node, offset, list), ...draft.hull(list.map(termOf))) };
}

export function stateTour(constraint: Kinds.Tour, to: Translator): void {
  const { successors, first, distances, length } = constraint;
  if (!to.kept.has(constraint)) throw new Unsuitable();
  const legs = to
    .terms(successors)
    .map((next, from) => lookUp(affine(next, 1, -first), entriesOf(distances[from]), to.draft));
  to.equate(length, to.draft.sum(legs));
}

interface Grid {
  readonly axes: readonly { first: number; length: number }[];
  /** Per cell: whether a row has it, and that row's last value. */
  readonly listed: Entries;
  readonly outcomes: Entries;
}

/** The first `width` columns as the axes of an array, unless that would be mostly empty. */
function gridOf(rows: Kinds.Table["rows"], width: number): Grid | undefined {
  const axes = Array.from({ length: width }, (_, column) => {
    const values = Domains.domainOf(rows.map((row) => row[column]));
    return { first: Domains.minOf(values), length: Domains.maxOf(values) - Domains.minOf(values) + 1 };
  });
  const cells = axes.reduce((product, { length }) => product * length, 1);
  if (cells > Math.max(FEW_CELLS, CELLS_PER_ROW * rows.length)) return undefined;
  const listed = new Uint8Array(cells);
  const outcomes = new Float64Array(cells).fill(rows[0][rows[0].length - 1]);
  for (const row of rows) {
    const cell = axes.reduce((place, { first, length }, column) => place * length + row[column] - first, 0);
    listed[cell] = 1;
    outcomes[cell] = row[row.length - 1];
  }
  return { axes, listed: entriesOf(listed), outcomes: entriesOf(outcomes) };
}

export function stateTable({ variables, rows }: Kinds.Table, to: Translator): void {
  const { draft } = to;
  if (rows.length === 0 || variables.length === 0) throw new Unsuitable();
  const width = variables.length - Number(isFunction(rows));
  const grid = once(to, rows, () => gridOf(rows, width));
  if (grid === undefined) throw new Unsuitable();
  const cell = placeOf(to.terms(variables.slice(0, width)), grid.axes, to);
  to.within(lookUp(cell, grid.listed, draft), 1, 1);
  if (width < variables.length) to.equate(variables[width], lookUp(cell, grid.outcomes, draft), grid.outcomes.reach);
}

/** A deterministic automaton, with a cell for each state and symbol. */
interface Machine {
  readonly symbols: { first: number; length: number };
  readonly states: { first: number; length: number };
  readonly next: Entries;
  readonly isRejected: Entries;
}

/** After a symbol that it rejects, the machine goes on as if it had read one that it accepts, so that later faults count too. */
function machineOf(transitions: readonly (readonly number[])[], firstSymbol: number): Machine {
  const symbols = transitions[0]?.length ?? 0;
  if (symbols === 0 || transitions.some((row) => row.length !== symbols)) throw new Unsuitable();
  const next = transitions.flatMap((row, state) => {
    const substitute = row.find((target) => target >= 0) ?? state;
    return row.map((target) => (target < 0 ? substitute : target));
  });
  return {
    symbols: { first: firstSymbol, length: symbols },
    states: { first: 0, length: transitions.length },
    next: entriesOf(next),
    isRejected: entriesOf(transitions.flat().map((target) => Number(target < 0))),
  };
}

/** Returns the cell of each step. A change spreads along the word only until the run rejoins the old one. */
function run(
  machine: Machine,
  { variables, start, accepting }: Kinds.Regular | Kinds.Automaton,
  to: Translator,
): Term[] {
  let state = constant(start);
  const cells = to.terms(variables).map((symbol) => {
    const cell = placeOf([state, symbol], [machine.states, machine.symbols], to);
    to.within(lookUp(cell, machine.isRejected, to.draft), 0, 0);
    state = lookUp(cell, machine.next, to.draft);
    return cell;
  });
  to.within(to.bindings.membership(state, accepting), 1, 1);
  return cells;
}

export function stateRegular(constraint: Kinds.Regular, to: Translator): void {
  const { transitions, firstSymbol } = constraint;
  const machine = once(to, transitions, () => machineOf(transitions, 0));
  run({ ...machine, symbols: { ...machine.symbols, first: firstSymbol } }, constraint, to);
}

export function stateAutomaton(constraint: Kinds.Automaton, to: Translator): void {
  const { from, labels, start, total } = constraint;
  const alphabet = labels.reduce(Domains.union, Domains.EMPTY);
  const first = Domains.minOf(alphabet);
  const symbols = Domains.maxOf(alphabet) - first + 1;
  const states = 1 + [...from, ...constraint.to].reduce((last, state) => Math.max(last, state), start);
  if (!(states * symbols <= MAX_TRANSITIONS)) throw new Unsuitable();
  const transitions = Array.from({ length: states }, () => Array<number>(symbols).fill(-1));
  const costs = new Float64Array(states * symbols);
  from.forEach((state, move) => {
    for (const symbol of Domains.valuesOf(labels[move])) {
      if (transitions[state][symbol - first] >= 0) throw new Unsuitable();
      transitions[state][symbol - first] = constraint.to[move];
      costs[state * symbols + symbol - first] = constraint.costs[move];
    }
  });
  const prices = entriesOf(costs);
  const cells = run(machineOf(transitions, first), constraint, to);
  to.equate(total, to.draft.sum(cells.map((cell) => lookUp(cell, prices, to.draft))));
}
