import { type Lit, TRUE } from "../../engine/literal.js";
import type { ConstraintOf, Literal } from "../../model/constraint.js";
import { linear } from "../../model/shorthand.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { Acyclic } from "../../propagators/graph/acyclic.js";
import { Reachability } from "../../propagators/graph/reachability.js";
import { ShortWalks } from "../../propagators/graph/short-walks.js";
import { type Edge, EdgeSet } from "../../propagators/support/edge-set.js";
import type { Builder } from "../builder.js";

const MAX_CYCLE_LENGTH = 6;
const CYCLES_PER_ARC = 10;
const CYCLE_STEPS_PER_ARC = 1000;

type Arcs = Pick<ConstraintOf<"acyclic">, "from" | "to" | "arcs">;

export function* postConnected(graph: ConstraintOf<"connected">, builder: Builder): Steps<void> {
  const nodes = yield* watchables(graph.nodes, builder);
  const edges = yield* edgesOf(graph, builder);
  builder.clause(nodes);
  yield* postEnds(edges, nodes, builder);
  const reverses = edges.map(({ from, to, literal }) => ({ from: to, to: from, literal }));
  builder.propagator(new Reachability(builder.engine, nodes, [...edges, ...reverses]));
}

/** One more node is the root of all, with an arc to each node that may be a root. */
export function* postReachable(graph: ConstraintOf<"reachable">, builder: Builder): Steps<void> {
  const { engine } = builder;
  const origin = graph.nodes.length;
  const nodes = [...(yield* watchables(graph.nodes, builder)), TRUE];
  const inner = yield* edgesOf(graph, builder);
  const entries = (yield* watchables(graph.roots, builder)).map((literal, to) => ({ from: origin, to, literal }));
  const arcs = [...inner, ...entries].filter(({ literal }) => !engine.store.isFalse(literal));
  yield* postEnds(arcs, nodes, builder);
  const entering = graph.nodes.map((): Lit[] => []);
  for (const { to, literal } of arcs) entering[to].push(literal);
  yield* stepThrough(entering, (ways, node) => {
    builder.clause([nodes[node] ^ 1, ...ways]);
    if (graph.forest) postOneIfChosen(ways, nodes[node], builder);
  });
  if (graph.forest) postNoCycle(origin, inner, builder);
  builder.propagator(new Reachability(engine, nodes, arcs, origin));
}

export function* postAcyclic(graph: ConstraintOf<"acyclic">, builder: Builder): Steps<void> {
  const edges = yield* edgesOf(graph, builder);
  postNoCycle(graph.size, edges, builder);
  if (builder.linear.isOpen) yield* recordShortCycles(new EdgeSet(graph.size, edges), builder);
}

/** The relaxation sees nothing of the propagator. It gets a row for each cycle, the shortest first, while a budget lasts. */
function* recordShortCycles({ start, to, literal }: EdgeSet, builder: Builder): Steps<void> {
  let [rowsLeft, stepsLeft] = [CYCLES_PER_ARC * literal.length, CYCLE_STEPS_PER_ARC * literal.length];
  const nodes: number[] = [];
  const missing: Lit[] = [];
  // Each cycle is found from its least node.
  const extend = (node: number, length: number): void => {
    nodes.push(node);
    for (let arc = start[node]; arc < start[node + 1] && rowsLeft > 0 && stepsLeft-- > 0; arc++) {
      if (builder.engine.store.isFalse(literal[arc])) continue;
      missing.push(literal[arc] ^ 1);
      if (nodes.length < length) {
        if (to[arc] > nodes[0] && !nodes.includes(to[arc])) extend(to[arc], length);
      } else if (to[arc] === nodes[0]) {
        builder.linear.addLiterals(missing, 1).require(1, Infinity, builder.guard);
        rowsLeft--;
      }
      missing.pop();
    }
    nodes.pop();
  };
  for (let length = 2; length <= MAX_CYCLE_LENGTH; length++) {
    for (let node = 0; node < start.length - 1; node++) {
      extend(node, length);
      yield;
    }
  }
}

export function* postShortWalks(graph: ConstraintOf<"shortWalks">, builder: Builder): Steps<void> {
  const arcs = (yield* edgesOf(graph, builder)).map((edge, place) => ({ ...edge, weight: graph.weights[place] }));
  builder.propagator(new ShortWalks(builder.engine, { ...graph, arcs }, builder.integer(graph.limit)));
}

function watchables(literals: readonly Literal[], { engine, variables }: Builder): Steps<Lit[]> {
  return mapInSteps(literals, (literal) => engine.watchable(variables.literal(literal)));
}

function* edgesOf({ from, to, arcs }: Arcs, builder: Builder): Steps<Edge[]> {
  return (yield* watchables(arcs, builder)).map((literal, place) => ({ from: from[place], to: to[place], literal }));
}

function postEnds(edges: readonly Edge[], nodes: readonly Lit[], builder: Builder): Steps<void> {
  return stepThrough(edges, ({ from, to, literal }) => {
    builder.clause([literal ^ 1, nodes[from]]);
    builder.clause([literal ^ 1, nodes[to]]);
  });
}

function postOneIfChosen(ways: readonly Lit[], node: Lit, builder: Builder): void {
  const terms = [...ways, node ^ 1].map((literal) => builder.variables.addIndicator(literal));
  const ones = terms.map(() => 1);
  builder.post(linear(ones, terms, "<=", 1));
}

function postNoCycle(size: number, edges: readonly Edge[], builder: Builder): void {
  for (const { from, to, literal } of edges) if (from === to) builder.clause([literal ^ 1]);
  const arcs = edges.filter(({ from, to }) => from !== to);
  builder.propagator(new Acyclic(builder.engine, size, arcs));
}
