import { identity } from "../../engine/arrays.js";
import type { RecordedCircuit } from "../record.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { emitDraft, relaxedTruthOf } from "./over-quantities.js";
import { EPSILON, type Separator } from "./separator.js";

const MIN_VIOLATION = 0.02;

/** Two nodes, or groups of them, and the flow between them in both directions. */
type Link = readonly [a: number, b: number, flow: number];

/**
 * A tour that visits a node inside a set and one outside must leave the set (Dantzig, Fulkerson and Johnson, 1954).
 * The sets are the groups that form as the heaviest links are joined and, failing those, the phases of the minimum cut
 * of Stoer and Wagner (1997).
 */
export class SubtourCuts implements Separator {
  readonly name = "subtour";
  /** Per node: the places of the arcs that leave it. */
  private readonly leaving: number[][];
  private readonly isInside: Uint8Array;
  private links: Link[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly circuit: RecordedCircuit,
  ) {
    const { store } = relaxation.columns;
    const arcs = circuit.arcs.filter(({ literal }) => !store.isRootTrue(literal ^ 1));
    this.circuit = { arcs, skips: circuit.skips };
    this.leaving = circuit.skips.map(() => []);
    arcs.forEach(({ from }, place) => this.leaving[from].push(place));
    this.isInside = new Uint8Array(circuit.skips.length);
  }

  separate(found: Row[], workLimit: number): void {
    const { relaxation } = this;
    const { arcs } = this.circuit;
    const before = found.length;
    this.seen.clear();
    this.links = [];
    for (const { from, to, literal } of arcs) {
      const flow = relaxedTruthOf(literal, relaxation);
      if (flow > EPSILON) this.links.push([from, to, flow]);
    }
    relaxation.columns.store.work += arcs.length + 20 * this.links.length;
    const flows = this.flowsBetweenNodes();
    const groups = this.joinHeaviest(flows, found);
    if (found.length === before) this.cutMinimally(groups, found, workLimit);
  }

  private flowsBetweenNodes(): Link[] {
    const size = this.isInside.length;
    const flows = new Map<number, number>();
    for (const [from, to, flow] of this.links) {
      const key = Math.min(from, to) * size + Math.max(from, to);
      flows.set(key, (flows.get(key) ?? 0) + flow);
    }
    return [...flows]
      .map(([key, flow]): Link => [Math.floor(key / size), key % size, flow])
      .sort((a, b) => b[2] - a[2]);
  }

  /** Returns the groups that whole links form, which a minimum cut need not split. */
  private joinHeaviest(flows: readonly Link[], found: Row[]): number[][] {
    const groupOf = Array.from(identity(this.isInside.length), (node) => [node]);
    const inflow = new Map<number[], number>();
    const neighbours = groupOf.map((): [node: number, flow: number][] => []);
    for (const [a, b, flow] of flows) {
      neighbours[a].push([b, flow]);
      neighbours[b].push([a, flow]);
    }
    groupOf.forEach((group, node) =>
      inflow.set(
        group,
        neighbours[node].reduce((sum, [, flow]) => sum + flow, 0),
      ),
    );
    let whole: number[][] | undefined;
    const snapshot = (): number[][] => [...new Set(groupOf)].map((group) => [...group]);
    for (const [a, b, flow] of flows) {
      if (flow < 1 - EPSILON) whole ??= snapshot();
      const [small, large] =
        groupOf[a].length < groupOf[b].length ? [groupOf[a], groupOf[b]] : [groupOf[b], groupOf[a]];
      if (small === large) continue;
      let crossing = (inflow.get(small) ?? 0) + (inflow.get(large) ?? 0);
      for (const node of small)
        for (const [other, shared] of neighbours[node]) if (groupOf[other] === large) crossing -= 2 * shared;
      for (const node of small) (groupOf[node] = large).push(node);
      inflow.set(large, crossing);
      this.consider(large, crossing, found);
    }
    return whole ?? snapshot();
  }

  private cutMinimally(groups: number[][], found: Row[], workLimit: number): void {
    const { store } = this.relaxation.columns;
    const size = groups.length;
    if (size ** 3 > 12 * (workLimit - store.work)) return;
    const placeOf = new Int32Array(this.isInside.length);
    groups.forEach((group, place) => {
      for (const node of group) placeOf[node] = place;
    });
    const flows = new Float64Array(size * size);
    for (const [from, to, flow] of this.links) {
      flows[placeOf[from] * size + placeOf[to]] += flow;
      flows[placeOf[to] * size + placeOf[from]] += flow;
    }
    const order = identity(size);
    const pull = new Float64Array(size);
    for (let alive = size; alive > 1; alive--) {
      orderByPull(order, alive, flows, pull);
      const [previous, last] = [order[alive - 2], order[alive - 1]];
      this.consider(groups[last], pull[last], found);
      groups[previous].push(...groups[last]);
      for (const other of order)
        flows[other * size + previous] = flows[previous * size + other] += flows[last * size + other];
    }
    store.work += size ** 3 / 12;
  }

  /** `crossing` is the flow into and out of the set. */
  private consider(set: readonly number[], crossing: number, found: Row[]): void {
    const { isInside, relaxation } = this;
    const { skips } = this.circuit;
    if (crossing > 2 - 2 * MIN_VIOLATION || set.length === skips.length) return;
    const isSmall = 2 * set.length <= skips.length;
    isInside.fill(Number(!isSmall));
    for (const node of set) isInside[node] = Number(isSmall);
    const [inner, outer] = [this.mostVisited(1), this.mostVisited(0)];
    const needed = 1 - relaxedTruthOf(skips[inner], relaxation) - relaxedTruthOf(skips[outer], relaxation);
    const key = isInside.join("");
    relaxation.columns.store.work += 6 * skips.length;
    if (crossing / 2 > needed - MIN_VIOLATION || this.seen.has(key)) return;
    this.seen.add(key);
    this.emit(inner, outer, found);
  }

  private mostVisited(side: number): number {
    const { skips } = this.circuit;
    let best = 0;
    let least = Infinity;
    for (let node = 0; node < skips.length; node++) {
      const skipped = this.isInside[node] === side ? relaxedTruthOf(skips[node], this.relaxation) : Infinity;
      if (skipped < least) [best, least] = [node, skipped];
    }
    return best;
  }

  /** Each node has one successor, so the cut is stated on the arcs that stay inside, which are fewer. */
  private emit(inner: number, outer: number, found: Row[]): void {
    const { isInside, relaxation } = this;
    const { arcs, skips } = this.circuit;
    const { drafter } = relaxation.columns;
    let size = 0;
    for (let node = 0; node < skips.length; node++) {
      if (isInside[node] === 0) continue;
      size++;
      if (node !== inner) drafter.addLiteral(skips[node], 1);
      for (const place of this.leaving[node])
        if (isInside[arcs[place].to] === 1) drafter.addLiteral(arcs[place].literal, 1);
    }
    drafter.addLiteral(skips[outer], -1);
    emitDraft(size - 1, this.name, relaxation, found);
  }
}

/** Orders the first `alive` groups so that each is the one most tightly linked to those before it, by `pull`. */
function orderByPull(order: Int32Array, alive: number, flows: Float64Array, pull: Float64Array): void {
  pull.fill(0);
  for (let placed = 1; placed < alive; placed++) {
    const row = order[placed - 1] * order.length;
    let best = placed;
    for (let rank = placed; rank < alive; rank++) {
      pull[order[rank]] += flows[row + order[rank]];
      if (pull[order[rank]] > pull[order[best]]) best = rank;
    }
    [order[placed], order[best]] = [order[best], order[placed]];
  }
}
