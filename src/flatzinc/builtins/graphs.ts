// The predicates on graphs. Those of mznlib/kalis_natives.mzn number the nodes from 0, and Chuffed's from 1.
import type { Constraint, ConstraintOf, Literal, VarId } from "../../model/constraint.js";
import { range } from "../../model/domain.js";
import { clause, conjunction, linear, member } from "../../model/shorthand.js";
import { ItemError } from "../errors.js";
import { isEqualTo } from "./auxiliaries.js";
import type { Builtins, Call } from "./call.js";

type Arcs = Pick<ConstraintOf<"acyclic">, "from" | "to" | "arcs">;
type Subgraph = Arcs & { readonly nodes: readonly Literal[] };

/** Sums of a few paths' weights must stay exact. */
const MAX_TOTAL_WEIGHT = 2 ** 50;
/** Arrays are set aside for the nodes. */
const MAX_NODES = 2 ** 24;

function checkedNode(node: number, size: number): number {
  if (node < 0 || node >= size) throw new ItemError("names a node that does not exist");
  return node;
}

/** The heads come right after the tails. */
function arcsOf(call: Call, size: number, [tails, booleans] = [0, 2], first = 0): Arcs {
  call.requireSameLength(tails, tails + 1, booleans);
  const nodesAt = (place: number): number[] => call.integers(place).map((node) => checkedNode(node - first, size));
  return { from: nodesAt(tails), to: nodesAt(tails + 1), arcs: call.booleans(booleans) };
}

function sizeOf(call: Call): number {
  const size = call.integer(3);
  if (size < 0 || size > MAX_NODES) throw new ItemError(`must be between 0 and ${MAX_NODES}`);
  return size;
}

function connected(call: Call): Constraint {
  const nodes = call.booleans(3);
  return { kind: "connected", ...arcsOf(call, nodes.length), nodes };
}

function reachable(call: Call): Constraint {
  call.requireSameLength(3, 4);
  const [nodes, roots] = [call.booleans(3), call.booleans(4)];
  return { kind: "reachable", ...arcsOf(call, nodes.length), nodes, roots, forest: call.integer(5) === 1 };
}

function acyclic(call: Call): Constraint {
  const size = sizeOf(call);
  return { kind: "acyclic", ...arcsOf(call, size), size };
}

function shortWalks(call: Call): Constraint {
  call.requireSameLength(0, 4);
  const size = sizeOf(call);
  const weights = call.integers(4);
  if (weights.some((weight) => weight < 0)) throw new ItemError("has a negative weight");
  if (weights.reduce((sum, weight) => sum + weight, 0) > MAX_TOTAL_WEIGHT) throw new ItemError("weighs more than 2^50");
  const [source, sink] = [5, 6].map((place) => checkedNode(call.integer(place), size));
  return { kind: "shortWalks", ...arcsOf(call, size), size, weights, source, sink, limit: call.variable(7) };
}

/** Chuffed gives the Booleans of the edges right after those of the nodes. */
function subgraphOf(call: Call, tails: number, booleans: number): Subgraph {
  const nodes = call.booleans(booleans);
  return { ...arcsOf(call, nodes.length, [tails, booleans + 1], 1), nodes };
}

function tree(graph: Subgraph): Constraint {
  const signs = [...graph.nodes.map(() => 1), ...graph.arcs.map(() => -1)];
  return conjunction([{ kind: "connected", ...graph }, linear(signs, [...graph.nodes, ...graph.arcs], "=", 1)]);
}

function directedTree(graph: Subgraph, root: VarId, { model }: Call): Constraint {
  const roots = graph.nodes.map((_, node) => isEqualTo(root, node + 1, model));
  return conjunction([member(root, range(1, roots.length)), { kind: "reachable", ...graph, roots, forest: true }]);
}

/** The weights are the call's fifth argument, and their total comes right after the Booleans of the edges. */
function weighed(call: Call, booleans: number): Constraint {
  call.requireSameLength(4, booleans);
  return linear([...call.integers(4), -1], [...call.booleans(booleans), call.variable(booleans + 1)], "=", 0);
}

function boundedPath(call: Call): Constraint {
  const graph = subgraphOf(call, 2, 7);
  return conjunction([
    directedTree(graph, call.variable(5), call),
    directedTree({ ...graph, from: graph.to, to: graph.from }, call.variable(6), call),
    weighed(call, 8),
  ]);
}

/** As in the standard library, an arc may leave a node that is not chosen. */
function dag(call: Call): Constraint {
  const { nodes, ...graph } = subgraphOf(call, 0, 2);
  const heads = graph.arcs.map((arc, place) => clause([~arc, nodes[graph.to[place]]]));
  return conjunction([...heads, { kind: "acyclic", ...graph, size: nodes.length }]);
}

export const GRAPH_BUILTINS: Builtins = {
  fzn_kalis_connected: [4, connected],
  fzn_kalis_reachable: [6, reachable],
  fzn_kalis_acyclic: [4, acyclic],
  fzn_kalis_short_walks: [8, shortWalks],
  chuffed_connected: [4, (call) => ({ kind: "connected", ...subgraphOf(call, 0, 2) })],
  chuffed_dag: [4, dag],
  chuffed_tree: [6, (call) => tree(subgraphOf(call, 2, 4))],
  chuffed_dtree: [7, (call) => directedTree(subgraphOf(call, 2, 5), call.variable(4), call)],
  chuffed_steiner: [8, (call) => conjunction([tree(subgraphOf(call, 2, 5)), weighed(call, 6)])],
  chuffed_bounded_dpath: [10, boundedPath],
};
