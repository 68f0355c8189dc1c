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

/** Some symbols, in rising order. Equal labels of one graph are one object. */
export interface Label {
  readonly id: number;
  readonly symbols: readonly number[];
}

/** The moves between two states, or two nodes, at one cost. */
interface Edge {
  readonly to: number;
  readonly cost: number;
  readonly label: Label;
}

/** An edge from a node of one layer to a node of the next. Each layer numbers its nodes from 0. */
export interface Arc extends Edge {
  readonly from: number;
}

/**
 * The arcs that lie on a path to acceptance, given the symbols that each place allows. States that accept the same
 * endings by the same moves share a node, so the first layer has one node and the last leads to one.
 */
export function* layersOf(machine: Machine, allowed: readonly ReadonlySet<number>[]): Steps<Arc[][]> {
  const unrolling = new Unrolling(machine);
  const reachable = [[machine.start]];
  for (const symbols of allowed) {
    reachable.push(yield* unrolling.successorsOf(reachable[reachable.length - 1], symbols));
    yield;
  }
  const accepted = reachable[allowed.length].filter((state) => contains(machine.accepting, state));
  let nodeOf = new Map(accepted.map((state) => [state, 0]));
  const layers: Arc[][] = allowed.map(() => []);
  for (let place = allowed.length - 1; place >= 0; place--) {
    nodeOf = yield* unrolling.reduce(reachable[place], allowed[place], nodeOf, layers[place]);
    yield;
  }
  return layers;
}

/** Works on whole labels, since a large automaton has few of them. */
class Unrolling {
  private readonly labels = new Map<string, Label>();
  private readonly edges = new Map<number, Edge[]>();

  constructor(private readonly machine: Machine) {}

  *successorsOf(states: readonly number[], allowed: ReadonlySet<number>): Steps<number[]> {
    const narrowed = this.narrowingTo(allowed);
    const targets = new Set<number>();
    yield* stepThrough(states, (state) => {
      for (const { to, label } of this.edgesFrom(state)) if (narrowed(label).symbols.length > 0) targets.add(to);
    });
    return [...targets];
  }

  /** Fills in the arcs of a layer, and returns the node of each state that has any. */
  *reduce(
    states: readonly number[],
    allowed: ReadonlySet<number>,
    below: ReadonlyMap<number, number>,
    arcs: Arc[],
  ): Steps<Map<number, number>> {
    const narrowed = this.narrowingTo(allowed);
    const nodeOfSignature = new Map<string, number>();
    const nodeOf = new Map<number, number>();
    yield* stepThrough(states, (state) => {
      const edges: Edge[] = [];
      for (const edge of this.edgesFrom(state)) {
        const [to, label] = [below.get(edge.to), narrowed(edge.label)];
        if (to !== undefined && label.symbols.length > 0) edges.push({ to, cost: edge.cost, label });
      }
      if (edges.length === 0) return;
      const merged = this.merged(edges);
      let signature = "";
      for (const { to, cost, label } of merged) signature += `${to} ${cost} ${label.id},`;
      const from = nodeOfSignature.get(signature) ?? nodeOfSignature.size;
      if (from === nodeOfSignature.size) {
        nodeOfSignature.set(signature, from);
        for (const { to, cost, label } of merged) arcs.push({ from, to, cost, label });
      }
      nodeOf.set(state, from);
    });
    return nodeOf;
  }

  private edgesFrom(state: number): Edge[] {
    let edges = this.edges.get(state);
    if (edges === undefined) {
      const moves = this.machine.movesFrom(state);
      edges = this.merged(moves.map(({ symbol, to, cost }) => ({ to, cost, label: this.labelOf([symbol]) })));
      this.edges.set(state, edges);
    }
    return edges;
  }

  /** One edge for each target and cost, in an order that depends on nothing else. */
  private merged(edges: Edge[]): Edge[] {
    if (edges.length < 2) return edges;
    edges.sort((a, b) => a.to - b.to || a.cost - b.cost);
    const merged: Edge[] = [];
    for (let start = 0, end = 0; start < edges.length; start = end) {
      const { to, cost } = edges[start];
      while (end < edges.length && edges[end].to === to && edges[end].cost === cost) end++;
      merged.push(end - start === 1 ? edges[start] : { to, cost, label: this.unionOf(edges.slice(start, end)) });
    }
    return merged.sort((a, b) => a.label.symbols[0] - b.label.symbols[0]);
  }

  private unionOf(edges: readonly Edge[]): Label {
    return this.labelOf([...new Set(edges.flatMap(({ label }) => label.symbols))].sort((a, b) => a - b));
  }

  private narrowingTo(allowed: ReadonlySet<number>): (label: Label) => Label {
    const narrowed: (Label | undefined)[] = [];
    return ({ id, symbols }) => (narrowed[id] ??= this.labelOf(symbols.filter((symbol) => allowed.has(symbol))));
  }

  private labelOf(symbols: readonly number[]): Label {
    const key = symbols.join();
    let label = this.labels.get(key);
    if (label === undefined) this.labels.set(key, (label = { id: this.labels.size, symbols }));
    return label;
  }
}
