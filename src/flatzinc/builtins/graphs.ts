// The predicates on graphs that mznlib/kalis_natives.mzn declares. Each begins with the tails, heads and Booleans of
// the arcs, and numbers the nodes from 0.
import type { Constraint, ConstraintOf } from "../../model/constraint.js";
import { ItemError } from "../errors.js";
import type { Builtins, Call } from "./call.js";

/** Sums of a few paths' weights must stay exact. */
const MAX_TOTAL_WEIGHT = 2 ** 50;
/** Arrays are set aside for the nodes. */
const MAX_NODES = 2 ** 24;

function checkedNode(node: number, size: number): number {
  if (node < 0 || node >= size) throw new ItemError("names a node that does not exist");
  return node;
}

function arcsOf(call: Call, size: number): Pick<ConstraintOf<"acyclic">, "from" | "to" | "arcs"> {
  call.requireSameLength(0, 1, 2);
  const [from, to] = [0, 1].map((place) => call.integers(place).map((node) => checkedNode(node, size)));
  return { from, to, arcs: call.booleans(2) };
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

export const GRAPH_BUILTINS: Builtins = {
  fzn_kalis_connected: [4, connected],
  fzn_kalis_reachable: [6, reachable],
  fzn_kalis_acyclic: [4, acyclic],
  fzn_kalis_short_walks: [8, shortWalks],
};
