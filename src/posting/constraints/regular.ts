import { type Lit, TRUE } from "../../engine/literal.js";
import type { Regular, VarId } from "../../model/constraint.js";
import { contains, domainOf } from "../../model/domain.js";
import { member } from "../../model/shorthand.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import type { Builder } from "../builder.js";

/** The symbols that lead from a node of one layer to a node of the next. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly symbols: number[];
}

/**
 * Unrolls the automaton into a reduced layered graph, with a literal for each node and arc.
 * Unit propagation is then domain consistent (Quimper and Walsh, 2007; Abío et al., 2016).
 * The rows are those of a flow of one through the graph.
 */
export function* postRegular(automaton: Regular, builder: Builder): Steps<void> {
  const layers = yield* layersOf(automaton, builder);
  if (layers.length === 0 ? !contains(automaton.accepting, automaton.start) : layers[0].length === 0) {
    builder.clause([]);
    return;
  }
  let nodes = [TRUE];
  for (const [place, arcs] of layers.entries()) {
    nodes = yield* postLayer(automaton.variables[place], nodes, arcs, builder);
    yield;
  }
}

function symbolsOf(variable: VarId, { transitions, firstSymbol }: Regular, builder: Builder): number[] {
  const symbols = transitions[0].map((_, column) => firstSymbol + column);
  return symbols.filter((symbol) => !builder.engine.store.isFalse(builder.variables.equals(variable, symbol)));
}

/** The arcs that lie on a path to acceptance. States that accept the same endings share a node. */
function* layersOf(automaton: Regular, builder: Builder): Steps<Arc[][]> {
  const next = (state: number, symbol: number): number => automaton.transitions[state][symbol - automaton.firstSymbol];
  const symbols = yield* mapInSteps(automaton.variables, (variable) => symbolsOf(variable, automaton, builder));
  const reachable = [[automaton.start]];
  for (const allowed of symbols) {
    const targets = new Set<number>();
    yield* stepThrough(reachable[reachable.length - 1], (state) => {
      for (const symbol of allowed) targets.add(next(state, symbol));
    });
    reachable.push([...targets].filter((state) => state >= 0));
    yield;
  }
  const accepted = reachable[symbols.length].filter((state) => contains(automaton.accepting, state));
  let nodeOf = new Map(accepted.map((state) => [state, 0]));
  const layers: Arc[][] = [];
  for (let place = symbols.length - 1; place >= 0; place--) {
    const below = nodeOf;
    const nodeOfSignature = new Map<string, number>();
    const arcs: Arc[] = [];
    nodeOf = new Map();
    yield* stepThrough(reachable[place], (state) => {
      const targets = symbols[place].map((symbol) => below.get(next(state, symbol)) ?? -1);
      if (targets.every((target) => target < 0)) return;
      const node = nodeOfSignature.get(targets.join()) ?? nodeOfSignature.size;
      if (node === nodeOfSignature.size) arcs.push(...arcsFrom(node, symbols[place], targets));
      nodeOfSignature.set(targets.join(), node);
      nodeOf.set(state, node);
    });
    layers.push(arcs);
    yield;
  }
  return layers.reverse();
}

function arcsFrom(from: number, symbols: readonly number[], targets: readonly number[]): Arc[] {
  const arcs = new Map<number, Arc>();
  targets.forEach((to, index) => {
    if (to < 0) return;
    if (!arcs.has(to)) arcs.set(to, { from, to, symbols: [] });
    arcs.get(to)?.symbols.push(symbols[index]);
  });
  return [...arcs.values()];
}

function append(lists: Map<number, Lit[]>, key: number, literal: Lit): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [literal]);
  else list.push(literal);
}

/** Returns the literals of the next layer's nodes. */
function* postLayer(variable: VarId, nodes: readonly Lit[], arcs: readonly Arc[], builder: Builder): Steps<Lit[]> {
  const { engine, variables, linear, guard } = builder;
  const leaving = new Map<number, Lit[]>();
  const entering = new Map<number, Lit[]>();
  const reading = new Map<number, Lit[]>();
  const readingOnly = new Map<number, Lit[]>();
  const degree = nodes.map(() => 0);
  for (const { from } of arcs) degree[from]++;
  yield* stepThrough(arcs, ({ from, to, symbols }) => {
    const taken = degree[from] === 1 ? nodes[from] : engine.newBoolean();
    builder.bareClause([taken ^ 1, nodes[from]]);
    const isRead = symbols.map((symbol) => variables.equals(variable, symbol));
    if (isRead.length > 1) builder.clause([taken ^ 1, ...isRead]);
    else builder.bareClause([taken ^ 1, ...isRead]);
    // Redundant, but a reason of two literals makes for much better learned clauses than one of all the other arcs.
    for (const literal of isRead) builder.bareClause([nodes[from] ^ 1, literal ^ 1, taken]);
    append(leaving, from, taken);
    append(entering, to, taken);
    for (const symbol of symbols) append(reading, symbol, taken);
    if (symbols.length === 1) append(readingOnly, symbols[0], taken);
  });
  builder.post(member(variable, domainOf(reading.keys())));
  for (const [from, taken] of leaving) {
    builder.bareClause([nodes[from] ^ 1, ...taken]);
    linear.addLiterals(taken, 1).addLiteral(nodes[from], -1).require(0, 0, guard);
  }
  for (const [symbol, taken] of readingOnly)
    linear.addLiterals(taken, 1).addLiteral(variables.equals(variable, symbol), -1).require(-Infinity, 0, guard);
  for (const [symbol, taken] of reading) builder.clause([variables.equals(variable, symbol) ^ 1, ...taken]);
  const following: Lit[] = [];
  yield* stepThrough([...entering], ([to, taken]) => (following[to] = builder.oneOf(taken)));
  return following;
}
