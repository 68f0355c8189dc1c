import { FALSE, TRUE } from "../../engine/literal.js";
import type { Circuit, Tour, VarId } from "../../model/constraint.js";
import { domainOf, EMPTY, range } from "../../model/domain.js";
import { cycle, linear, member } from "../../model/shorthand.js";
import type { Steps } from "../../model/steps.js";
import { Connectivity } from "../../propagators/graph/connectivity.js";
import { NoSubtour } from "../../propagators/graph/no-subtour.js";
import { TourBound } from "../../propagators/graph/tour-bound.js";
import { type Edge, EdgeSet } from "../../propagators/support/edge-set.js";
import type { Builder } from "../builder.js";
import { areEnumerable, takersOf } from "./value-graph.js";

/** The 1-tree bound takes time and memory for every pair of nodes. */
const MAX_BOUNDED_NODES = 400;

export function* postTour(tour: Tour, builder: Builder): Steps<void> {
  const { engine, variables } = builder;
  const { successors, first, distances, length } = tour;
  engine.store.reserve(2 * successors.length ** 2);
  yield* builder.postInSteps(cycle(successors, first));
  const legs: VarId[] = [];
  for (const [node, successor] of successors.entries()) {
    legs.push(variables.add(domainOf(distances[node])));
    const rows = distances[node].map((distance, to) => [first + to, distance]);
    yield* builder.postInSteps({ kind: "table", variables: [successor, legs[node]], rows });
  }
  builder.post(linear([...legs.map(() => 1), -1], [...legs, length], "=", 0));
  if (successors.length < 3 || successors.length > MAX_BOUNDED_NODES || !areEnumerable(successors, builder)) return;
  const arcs = new EdgeSet(successors.length, yield* arcsOf(tour, builder));
  builder.propagator(new TourBound(engine, arcs, distances, builder.integer(length)));
}

export function* postCircuit({ successors, first, partial }: Circuit, builder: Builder): Steps<void> {
  const { engine, variables } = builder;
  const size = successors.length;
  for (const successor of successors) builder.post(member(successor, range(first, first + size - 1)));
  const loops = successors.map((successor, node) => variables.equals(successor, first + node));
  if (!partial) for (const loop of loops) builder.clause([loop ^ 1]);
  yield* builder.postInSteps({ kind: "allDifferent", variables: successors, except: EMPTY });
  const skips = loops.map((loop) => (partial ? engine.watchable(loop) : FALSE));
  const nodes = successors.map((successor) => builder.shifted(successor));
  builder.propagator(
    new NoSubtour(
      engine,
      nodes.map(({ x, offset }) => ({ x, offset: offset - first })),
      skips,
    ),
  );
  if (!areEnumerable(successors, builder)) return;
  const arcs = yield* arcsOf({ successors, first }, builder);
  if (builder.guard === TRUE) builder.linear.circuits.push({ arcs, skips });
  builder.propagator(new Connectivity(engine, new EdgeSet(size, arcs), skips));
  yield;
  builder.propagator(new Connectivity(engine, EdgeSet.reversed(size, arcs), skips));
}

/** The arcs between distinct nodes, numbered from 0, that enumerable successors allow. */
function* arcsOf({ successors, first }: Pick<Circuit, "successors" | "first">, builder: Builder): Steps<Edge[]> {
  const arcs: Edge[] = [];
  for (const [value, takers] of yield* takersOf(successors, builder)) {
    const to = value - first;
    if (to < 0 || to >= successors.length) continue;
    for (const { place, literal } of takers) {
      if (place !== to) arcs.push({ from: place, to, literal: builder.engine.watchable(literal) });
    }
    yield;
  }
  return arcs;
}
