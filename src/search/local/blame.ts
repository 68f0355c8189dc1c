import { NONE } from "../../engine/literal.js";
import { contains, type Domain, EMPTY, nearest, sizeOf, valueAt } from "../../model/domain.js";
import type { Random } from "../random.js";
import { anyMagnitude } from "./formulas.js";
import type { Network } from "./network.js";
import { ANY, type Nodes, Op, Wish } from "./nodes.js";

/** Inputs are drawn at random so many times, and then tried in turn. */
const DRAWS = 4;
/** In a domain with more values than this, half of the free changes are steps of some size from the present value. */
const FEW_VALUES = 16;
const WORK_PER_NODE = 3;

/**
 * Finds a change of a decision that may bring a node nearer to a target, by passing the wish down one random path of
 * inputs (Niemetz, Preiner and Biere, 2016). It avoids what the move under way has changed already.
 */
export class Blame {
  /** What `trace` starts from and, if it succeeds, the decision and its new value. */
  readonly wish = new Wish();
  /** Where any value will do this one is often tried, unless it is ANY: that makes a swap of two changes. */
  vacated = ANY;
  private readonly nodes: Nodes;

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    this.nodes = network.nodes;
  }

  trace(): boolean {
    const { wish, nodes } = this;
    while (nodes.op[wish.node] !== Op.Decision) {
      this.network.work += WORK_PER_NODE;
      if (!this.descend(wish.node)) return false;
    }
    if (this.network.isTouched(wish.node)) return false;
    wish.target = this.valueFor(wish.node, nodes.domain[wish.node] ?? EMPTY);
    return wish.target !== nodes.value[wish.node];
  }

  private descend(node: number): boolean {
    const { wish, nodes } = this;
    if (wish.target < nodes.min[node]) wish.target = nodes.min[node];
    if (wish.target > nodes.max[node]) wish.target = nodes.max[node];
    if (wish.target === nodes.value[node]) wish.target = ANY;
    const formula = nodes.formula[node];
    if (formula !== undefined) {
      formula.blame(wish, nodes.value, this.random);
      this.network.work += formula.cost;
    } else if (nodes.op[node] === Op.Test) {
      this.throughTest(node);
    } else if (nodes.op[node] === Op.Holder) {
      this.throughHolder(node);
    } else {
      return this.throughTotal(node);
    }
    return true;
  }

  private throughTest(node: number): void {
    const { value, input, firstInput, key, lastKey, min, max } = this.nodes;
    const tested = input[firstInput[node]];
    if (value[node] === 0) {
      this.wish.set(tested, value[tested] < key[node] ? key[node] : lastKey[node]);
    } else if (key[node] === lastKey[node]) {
      this.wish.set(tested, ANY);
    } else {
      const goesBelow = lastKey[node] >= max[tested] || (key[node] > min[tested] && this.random.chance(0.5));
      this.wish.set(tested, goesBelow ? key[node] - 1 : lastKey[node] + 1);
    }
  }

  private throughHolder(node: number): void {
    const { input, firstInput, endInput, key, shift } = this.nodes;
    const { target } = this.wish;
    const rank = target >= 1 ? (target - 1) | 0 : this.random.below(endInput[node] - firstInput[node]);
    this.wish.set(input[firstInput[node] + rank], key[node] - shift[firstInput[node] + rank]);
  }

  private throughTotal(node: number): boolean {
    const { op, value, input, weight, key, shift } = this.nodes;
    const gap = this.wish.target - value[node];
    const place = this.chooseInput(node, gap);
    if (place === NONE) return false;
    const chosen = input[place];
    if (op[node] === Op.Count) {
      const counted = key[node] - shift[place];
      this.wish.set(chosen, value[chosen] === counted ? ANY : counted);
    } else {
      const step = gap / weight[place];
      this.wish.set(chosen, value[chosen] + (step > 0 ? Math.ceil(step) : Math.floor(step)));
    }
    return true;
  }

  /** The place of an input that can close some of the gap, or NONE. */
  private chooseInput(node: number, gap: number): number {
    const { random, network } = this;
    const { firstInput, endInput, input, op } = this.nodes;
    const first = firstInput[node];
    const count = endInput[node] - first;
    const draws = count > DRAWS ? DRAWS : 1;
    let fallback = NONE;
    for (let tries = 0, place = first; tries < count + draws - 1; tries++) {
      if (tries < draws) place = first + random.below(count);
      else if (++place === first + count) place = first;
      network.work += tries & 1;
      if (!this.canHelp(node, place, gap)) continue;
      if (!network.isTouched(input[place])) return place;
      if (op[input[place]] !== Op.Decision) fallback = place;
    }
    return fallback;
  }

  private canHelp(node: number, place: number, gap: number): boolean {
    const { op, value, min, max, input, weight, key, shift } = this.nodes;
    const candidate = input[place];
    const push = gap * weight[place];
    if (op[node] === Op.Sum)
      return push > 0 ? value[candidate] < max[candidate] : !(push < 0) || value[candidate] > min[candidate];
    const counted = key[node] - shift[place];
    if (value[candidate] === counted) return !(push > 0) && min[candidate] < max[candidate];
    return !(push < 0) && min[candidate] <= counted && counted <= max[candidate];
  }

  private valueFor(decision: number, domain: Domain): number {
    const { random, vacated } = this;
    const { target } = this.wish;
    const present = this.nodes.value[decision];
    const wanted = Number.isNaN(target) ? present : this.allowedNear(decision, domain, target);
    if (wanted !== present) return wanted;
    if (!Number.isNaN(vacated) && vacated !== present && random.chance(0.75) && contains(domain, vacated))
      return vacated;
    const size = sizeOf(domain);
    if (size > FEW_VALUES && random.chance(0.5)) {
      const step = anyMagnitude(size >> 1, random);
      return this.allowedNear(decision, domain, random.chance(0.5) ? present + step : present - step);
    }
    const drawn = valueAt(domain, random.below(size - 1));
    return this.allowedNear(decision, domain, drawn === present ? valueAt(domain, size - 1) : drawn);
  }

  private allowedNear(decision: number, domain: Domain, target: number): number {
    const { low, high } = this.nodes;
    return nearest(domain, Math.min(Math.max(target, low[decision]), high[decision]));
  }
}
