import { FLAG, type Literal, LITERALS, NUMBER, NUMBERS, VARIABLE } from "../fields.js";
import { kind } from "./kind.js";
import { isTrue, type Valuation } from "./valuation.js";

/** Nodes are numbered from 0. Arc `a` leads from `from[a]` to `to[a]`, and is chosen if `arcs[a]` is true. */
const ARCS = { from: NUMBERS, to: NUMBERS, arcs: LITERALS };

interface Arcs {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly arcs: readonly Literal[];
}

type Link = readonly [tail: number, head: number, place: number];

function placesOfTrue(literals: readonly Literal[], value: Valuation): number[] {
  return [...literals.keys()].filter((place) => isTrue(literals[place], value));
}

function chosenLinks({ from, to, arcs }: Arcs, value: Valuation): Link[] {
  return placesOfTrue(arcs, value).map((place) => [from[place], to[place], place]);
}

function byTail(links: readonly Link[]): (tail: number) => readonly Link[] {
  const leaving: (Link[] | undefined)[] = [];
  for (const link of links) (leaving[link[0]] ??= []).push(link);
  return (tail) => leaving[tail] ?? [];
}

/** Whether the links stay among the nodes, and lead from the roots to all of them. */
function spans(roots: readonly number[], links: readonly Link[], nodes: readonly number[]): boolean {
  const leaving = byTail(links);
  const reached = new Set(roots);
  for (const node of reached) for (const [, head] of leaving(node)) reached.add(head);
  return (
    reached.size === nodes.length &&
    nodes.every((node) => reached.has(node)) &&
    links.every(([tail]) => reached.has(tail))
  );
}

export const GRAPH_KINDS = {
  /** The chosen arcs, taken in either direction, join only chosen nodes and make one component of them. */
  connected: kind({ ...ARCS, nodes: LITERALS }, (graph, value) => {
    const nodes = placesOfTrue(graph.nodes, value);
    const links = chosenLinks(graph, value);
    const reverses = links.map(([tail, head, place]): Link => [head, tail, place]);
    return nodes.length > 0 && spans([nodes[0]], [...links, ...reverses], nodes);
  }),

  /**
   * The chosen nodes are those that the chosen arcs lead to from the chosen roots, and no other node has a chosen arc.
   * In a `forest`, one arc enters each of them but the roots, and none enters a root.
   */
  reachable: kind({ ...ARCS, nodes: LITERALS, roots: LITERALS, forest: FLAG }, (graph, value) => {
    const [nodes, roots] = [placesOfTrue(graph.nodes, value), placesOfTrue(graph.roots, value)];
    const links = chosenLinks(graph, value);
    return spans(roots, links, nodes) && (!graph.forest || links.length === nodes.length - roots.length);
  }),

  /** The chosen arcs, among `size` nodes, form no cycle. */
  acyclic: kind({ ...ARCS, size: NUMBER }, (graph, value) => {
    const links = chosenLinks(graph, value);
    const leaving = byTail(links);
    const entering = new Int32Array(graph.size);
    for (const [, head] of links) entering[head]++;
    const peeled = [...entering.keys()].filter((node) => entering[node] === 0);
    for (const node of peeled) for (const [, head] of leaving(node)) if (--entering[head] === 0) peeled.push(head);
    return peeled.length === graph.size;
  }),

  /**
   * The chosen arcs, among `size` nodes, lead from `source` to `sink`, and each lies on a walk between the two that
   * weighs at most `limit`. No weight is negative, and their total is a safe integer.
   */
  shortWalks: kind(
    { ...ARCS, size: NUMBER, weights: NUMBERS, source: NUMBER, sink: NUMBER, limit: VARIABLE },
    (graph, value) => {
      const { weights, source, sink } = graph;
      const distancesFrom = (origin: number, links: readonly Link[]): Float64Array => {
        const leaving = byTail(links);
        const distances = new Float64Array(graph.size).fill(Infinity);
        distances[origin] = 0;
        const improved = [origin];
        for (const node of improved) {
          for (const [, head, place] of leaving(node)) {
            if (distances[node] + weights[place] >= distances[head]) continue;
            distances[head] = distances[node] + weights[place];
            improved.push(head);
          }
        }
        return distances;
      };
      const links = chosenLinks(graph, value);
      const reverses = links.map(([tail, head, place]): Link => [head, tail, place]);
      const [before, after] = [distancesFrom(source, links), distancesFrom(sink, reverses)];
      const limit = value(graph.limit);
      return before[sink] <= limit && links.every(([a, b, place]) => before[a] + weights[place] + after[b] <= limit);
    },
  ),
};
