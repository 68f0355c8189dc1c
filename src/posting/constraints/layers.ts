// Unrolls an automaton over a word into a reduced layered graph.
import { contains, type Domain } from "../../model/domain.js";
import { type Steps, stepThrough } from "../../model/steps.js";

export interface Move {
  readonly symbol: number;
  readonly to: number;
  readonly cost: number;
}

export interface Machine {
  readonly start: number;
  readonly accepting: Domain;
  movesFrom(state: number): readonly Move[];
}

/** The symbols that lead from a node of one layer to a node of the next, at one cost. Each layer numbers its nodes from 0. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly cost: number;
  readonly symbols: number[];
}

/**
 * The arcs that lie on a path to acceptance, given the symbols that each place allows. States that accept the same
 * endings by the same moves share a node, so the first layer has one node and the last leads to one.
 */
export function* layersOf(machine: Machine, allowed: readonly ReadonlySet<number>[]): Steps<Arc[][]> {
  const reachable = [[machine.start]];
  for (const symbols of allowed) {
    const targets = new Set<number>();
    yield* stepThrough(reachable[reachable.length - 1], (state) => {
      for (const { symbol, to } of machine.movesFrom(state)) if (symbols.has(symbol)) targets.add(to);
    });
    reachable.push([...targets]);
    yield;
  }
  const accepted = reachable[allowed.length].filter((state) => contains(machine.accepting, state));
  let nodeOf = new Map(accepted.map((state) => [state, 0]));
  const layers: Arc[][] = [];
  for (let place = allowed.length - 1; place >= 0; place--) {
    const below = nodeOf;
    const nodeOfSignature = new Map<string, number>();
    const arcs: Arc[] = [];
    nodeOf = new Map();
    yield* stepThrough(reachable[place], (state) => {
      const moves: Move[] = [];
      for (const { symbol, to, cost } of machine.movesFrom(state)) {
        const target = below.get(to);
        if (target !== undefined && allowed[place].has(symbol)) moves.push({ symbol, to: target, cost });
      }
      if (moves.length === 0) return;
      const signature = moves.map(({ symbol, to, cost }) => `${symbol} ${to} ${cost}`).join();
      const node = nodeOfSignature.get(signature) ?? nodeOfSignature.size;
      if (node === nodeOfSignature.size) for (const arc of arcsFrom(node, moves)) arcs.push(arc);
      nodeOfSignature.set(signature, node);
      nodeOf.set(state, node);
    });
    layers.push(arcs);
    yield;
  }
  return layers.reverse();
}

/** The moves are in the order of their symbols. */
function arcsFrom(from: number, moves: readonly Move[]): Iterable<Arc> {
  const arcs = new Map<string, Arc>();
  for (const { symbol, to, cost } of moves) {
    const key = `${to} ${cost}`;
    const arc = arcs.get(key);
    if (arc === undefined) arcs.set(key, { from, to, cost, symbols: [symbol] });
    else if (arc.symbols.at(-1) !== symbol) arc.symbols.push(symbol);
  }
  return arcs.values();
}
