// Automata become layered graphs, with a literal for each node and arc, of which one path is true.
// Unit propagation is then domain consistent (Quimper and Walsh, 2007; Abío et al., 2016).
import { type Lit, TRUE } from "../../engine/literal.js";
import type { Automaton, Regular, VarId } from "../../model/constraint.js";
import { contains, domainOf, valuesOf } from "../../model/domain.js";
import { linear as weightedSum, member } from "../../model/shorthand.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { CheapestPath, type CostlyArc, type Label } from "../../propagators/extensional/cheapest-path.js";
import type { Builder } from "../builder.js";
import { type Arc, layersOf, type Machine, type Move } from "./layers.js";
import { postAtMostOne } from "./logic.js";

/** Up to this cost of a path, its distances are exact. */
const MAX_PATH_COST = 2 ** 50;

interface PostedLayer {
  readonly arcs: readonly Arc[];
  /** Per arc: whether the path takes it. */
  readonly taken: readonly Lit[];
  /** The literals of the nodes that the arcs lead to. */
  readonly following: readonly Lit[];
}

export function* postRegular(automaton: Regular, builder: Builder): Steps<void> {
  const { variables, transitions, firstSymbol, start, accepting } = automaton;
  const moves: (Move[] | undefined)[] = transitions.map(() => undefined);
  const movesFrom = (state: number): Move[] =>
    (moves[state] ??= transitions[state]
      .map((to, column) => ({ symbol: firstSymbol + column, to, cost: 0 }))
      .filter(({ to }) => to >= 0));
  const alphabet = transitions[0].map((_, column) => firstSymbol + column);
  yield* postPath(variables, alphabet, { start, accepting, movesFrom }, builder);
}

export function* postAutomaton(automaton: Automaton, builder: Builder): Steps<void> {
  const { variables, from, to, labels, costs, start, accepting } = automaton;
  const moves = new Map<number, Move[]>();
  const alphabet = new Set<number>();
  yield* stepThrough(from, (state, move) => {
    for (const symbol of valuesOf(labels[move])) {
      append(moves, state, { symbol, to: to[move], cost: costs[move] });
      alphabet.add(symbol);
    }
  });
  yield* stepThrough([...moves.values()], (list) => list.sort((a, b) => a.symbol - b.symbol));
  const movesFrom = (state: number): Move[] => moves.get(state) ?? [];
  const layers = yield* postPath(variables, [...alphabet], { start, accepting, movesFrom }, builder);
  yield* postCost(automaton, layers, builder);
}

function* postPath(
  word: readonly VarId[],
  alphabet: readonly number[],
  machine: Machine,
  builder: Builder,
): Steps<PostedLayer[]> {
  const isPossible = (variable: VarId, symbol: number): boolean =>
    !builder.engine.store.isFalse(builder.variables.equals(variable, symbol));
  const allowed = yield* mapInSteps(word, (x) => new Set(alphabet.filter((symbol) => isPossible(x, symbol))));
  const layers = yield* layersOf(machine, allowed);
  const posted: PostedLayer[] = [];
  if (layers.length === 0 ? !contains(machine.accepting, machine.start) : layers[0].length === 0) {
    builder.clause([]);
    return posted;
  }
  for (const [place, arcs] of layers.entries()) {
    posted.push(yield* postLayer(word[place], posted.at(-1)?.following ?? [TRUE], arcs, builder));
    yield;
  }
  return posted;
}

/** The total is a sum over the arcs, and lies between the cheapest path that is left and the dearest. */
function* postCost(
  { variables: word, total }: Automaton,
  layers: readonly PostedLayer[],
  builder: Builder,
): Steps<void> {
  const { engine, variables } = builder;
  const costs: number[] = [];
  const terms: VarId[] = [];
  const labels: Label[] = [];
  let [first, next] = [0, 1];
  for (const [layer, { arcs, taken, following }] of layers.entries()) {
    const reading = new Map<number, CostlyArc[]>();
    yield* stepThrough(arcs, ({ from, to, cost, symbols }, arc) => {
      for (const symbol of symbols) append(reading, symbol, { from: first + from, to: next + to, cost });
      if (cost === 0) return;
      costs.push(cost);
      terms.push(variables.addIndicator(engine.watchable(taken[arc])));
    });
    for (const [symbol, read] of reading)
      labels.push({ layer, literal: engine.watchable(variables.equals(word[layer], symbol)), arcs: read });
    [first, next] = [next, next + following.length];
  }
  builder.post(weightedSum([...costs, -1], [...terms, total], "=", 0));
  if (costs.length === 0 || costs.some((cost) => Math.abs(cost) * layers.length > MAX_PATH_COST)) return;
  builder.propagator(new CheapestPath(engine, labels, first, 1, builder.integer(total)));
  builder.propagator(new CheapestPath(engine, labels, first, -1, builder.integer(total) ^ 1));
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** The nodes from which one symbol may take several arcs. */
function ambiguousNodesOf(arcs: readonly Arc[]): Set<number> {
  const read = new Map<number, number[]>();
  for (const { from, symbols } of arcs) for (const symbol of symbols) append(read, from, symbol);
  return new Set([...read].flatMap(([from, symbols]) => (new Set(symbols).size < symbols.length ? [from] : [])));
}

function* postLayer(
  variable: VarId,
  nodes: readonly Lit[],
  arcs: readonly Arc[],
  builder: Builder,
): Steps<PostedLayer> {
  const { engine, variables, linear, guard } = builder;
  const leaving = new Map<number, Lit[]>();
  const entering = new Map<number, Lit[]>();
  const reading = new Map<number, Lit[]>();
  const readingOnly = new Map<number, Lit[]>();
  const degree = nodes.map(() => 0);
  for (const { from } of arcs) degree[from]++;
  const ambiguous = ambiguousNodesOf(arcs);
  const literals = yield* mapInSteps(arcs, ({ from, to, symbols }) => {
    const taken = degree[from] === 1 ? nodes[from] : engine.newBoolean();
    builder.bareClause([taken ^ 1, nodes[from]]);
    const isRead = symbols.map((symbol) => variables.equals(variable, symbol));
    if (isRead.length > 1) builder.clause([taken ^ 1, ...isRead]);
    else builder.bareClause([taken ^ 1, ...isRead]);
    // Redundant, but a reason of two literals makes for much better learned clauses than one of all the other arcs.
    if (!ambiguous.has(from)) for (const literal of isRead) builder.bareClause([nodes[from] ^ 1, literal ^ 1, taken]);
    append(leaving, from, taken);
    append(entering, to, taken);
    for (const symbol of symbols) append(reading, symbol, taken);
    if (symbols.length === 1) append(readingOnly, symbols[0], taken);
    return taken;
  });
  builder.post(member(variable, domainOf(reading.keys())));
  for (const [from, taken] of leaving) {
    builder.bareClause([nodes[from] ^ 1, ...taken]);
    if (ambiguous.has(from)) postAtMostOne(taken, builder);
    linear.addLiterals(taken, 1).addLiteral(nodes[from], -1).require(0, 0, guard);
  }
  for (const [symbol, taken] of readingOnly)
    linear.addLiterals(taken, 1).addLiteral(variables.equals(variable, symbol), -1).require(-Infinity, 0, guard);
  for (const [symbol, taken] of reading) builder.clause([variables.equals(variable, symbol) ^ 1, ...taken]);
  const following: Lit[] = [];
  yield* stepThrough([...entering], ([to, taken]) => (following[to] = builder.oneOf(taken)));
  return { arcs, taken: literals, following };
}
