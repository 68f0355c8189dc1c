// Automata become layered graphs, with a literal for each node and arc, of which one path is true.
// Unit propagation is then domain consistent (Quimper and Walsh, 2007; Abío et al., 2016).
import { type Lit, TRUE } from "../../engine/literal.js";
import type { Automaton, Regular, VarId } from "../../model/constraint.js";
import { contains, domainOf, valuesOf } from "../../model/domain.js";
import { linear as weightedSum, member } from "../../model/shorthand.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { CheapestPath, type CostlyArc, type Label as Reading } from "../../propagators/extensional/cheapest-path.js";
import type { Builder } from "../builder.js";
import { type Arc, type Label, layersOf, type Machine, type Move } from "./layers.js";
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
  const labels: Reading[] = [];
  let [first, next] = [0, 1];
  for (const [layer, { arcs, taken, following }] of layers.entries()) {
    const reading = new Map<number, CostlyArc[]>();
    yield* stepThrough(arcs, ({ from, to, cost, label }, arc) => {
      for (const symbol of label.symbols) append(reading, symbol, { from: first + from, to: next + to, cost });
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

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** Whether one symbol may take several of these arcs. */
function isAmbiguous(arcs: readonly Arc[]): boolean {
  const symbols = arcs.flatMap(({ label }) => label.symbols);
  return new Set(symbols).size < symbols.length;
}

function* postLayer(
  variable: VarId,
  nodes: readonly Lit[],
  arcs: readonly Arc[],
  builder: Builder,
): Steps<PostedLayer> {
  const leaving = nodes.map((): Arc[] => []);
  for (const arc of arcs) leaving[arc.from].push(arc);
  // The arcs of a node are together, and the nodes in order.
  const taken: Lit[] = [];
  yield* stepThrough(leaving, (choices, from) => {
    if (choices.length === 1) taken.push(nodes[from]);
    else for (const literal of postFork(variable, nodes[from], choices, builder)) taken.push(literal);
  });
  const entering = new Map<number, Lit[]>();
  const labelled = new Map<Label, Lit[]>();
  arcs.forEach(({ to, label }, arc) => {
    append(entering, to, taken[arc]);
    append(labelled, label, taken[arc]);
  });
  yield* postLabels(variable, labelled, builder);
  const following: Lit[] = [];
  yield* stepThrough([...entering], ([to, literals]) => (following[to] = builder.oneOf(literals)));
  return { arcs, taken, following };
}

/** A path through the node takes one of its arcs. Returns their literals. */
function postFork(variable: VarId, node: Lit, arcs: readonly Arc[], builder: Builder): Lit[] {
  const { engine, variables, linear, guard } = builder;
  const isChoice = isAmbiguous(arcs);
  const literals = arcs.map(({ label }) => {
    const taken = engine.newBoolean();
    builder.bareClause([taken ^ 1, node]);
    // Redundant, but a reason of two literals makes for much better learned clauses than one of all the other arcs.
    for (const symbol of isChoice ? [] : label.symbols)
      builder.bareClause([node ^ 1, variables.equals(variable, symbol) ^ 1, taken]);
    return taken;
  });
  builder.bareClause([node ^ 1, ...literals]);
  if (isChoice) postAtMostOne(literals, builder);
  linear.addLiterals(literals, 1).addLiteral(node, -1).require(0, 0, guard);
  return literals;
}

/** An arc reads one of its symbols, and a symbol is read by one of its arcs. */
function* postLabels(variable: VarId, labelled: ReadonlyMap<Label, readonly Lit[]>, builder: Builder): Steps<void> {
  const { variables, linear, guard } = builder;
  const reading = new Map<number, Lit[]>();
  for (const [{ symbols }, taken] of labelled) {
    const isRead = symbols.map((symbol) => variables.equals(variable, symbol));
    const isShared = (symbols.length - 1) * (taken.length - 1) > builder.thresholds.repeatedLiterals;
    yield* stepThrough(isShared ? [builder.oneOf(taken)] : taken, (reader) => {
      if (isRead.length > 1) builder.clause([reader ^ 1, ...isRead]);
      else builder.bareClause([reader ^ 1, isRead[0]]);
      for (const symbol of symbols) append(reading, symbol, reader);
    });
    if (isRead.length === 1) linear.addLiterals(taken, 1).addLiteral(isRead[0], -1).require(-Infinity, 0, guard);
  }
  builder.post(member(variable, domainOf(reading.keys())));
  for (const [symbol, readers] of reading) builder.clause([variables.equals(variable, symbol) ^ 1, ...readers]);
}
