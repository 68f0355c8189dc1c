import { rangeOfNode, type Term } from "./building/draft.js";
import { Extreme } from "./formulas.js";
import type { Network } from "./network.js";
import { type Nodes, Op } from "./nodes.js";
import type { Regime } from "./regime.js";
import type { Walker } from "./walker.js";

const CHAIN_CHANCE = 0.3;
/** Prices lead nowhere if a violation has no other to trade with. So after so many moves with no gain, a few are forced. */
const PATIENCE = 2000;
const FORCED_MOVES = 3;

/** Terms whose maximum is the given one. */
function peaksOf(goal: Term, nodes: Nodes): Term[] {
  const peaks: Term[] = [];
  const reached = new Set<number>();
  const terms = goal.scale === 0 ? [] : [goal];
  for (const term of terms) {
    const { node, scale, offset } = term;
    const formula = nodes.formula[node];
    const place = nodes.firstInput[node];
    if (formula instanceof Extreme && formula.sign * scale > 0 && !reached.has(node)) {
      for (const input of formula.inputs) terms.push({ node: input, scale, offset });
    } else if (nodes.op[node] === Op.Sum && nodes.endInput[node] === place + 1) {
      const [input, weight] = [nodes.input[place], nodes.weight[place]];
      const rest = nodes.value[node] - weight * nodes.value[input];
      terms.push({ node: input, scale: scale * weight, offset: scale * rest + offset });
    } else {
      peaks.push(term);
    }
    reached.add(node);
  }
  return peaks;
}

/** Repairs violations, and counts an objective that is no better than the best as one. */
export class Squeeze implements Regime {
  readonly isBounded = true;
  /** A ceiling on a maximum is one on each of its inputs, which tells the walker how far it has to go. */
  private readonly peaks: readonly Term[];
  private length = 0;
  private end = 0;

  constructor(
    private readonly network: Network,
    private readonly walker: Walker,
    goal: Term,
  ) {
    this.peaks = peaksOf(goal, network.nodes);
  }

  /** Whether the objective is a maximum or a decision, and so says nothing of most moves. */
  get isObjectiveFlat(): boolean {
    const { peaks } = this;
    return peaks.length !== 1 || this.network.nodes.op[peaks[0].node] === Op.Decision;
  }

  get isOver(): boolean {
    return this.network.work >= this.end;
  }

  begin(length: number): void {
    this.length = length;
    this.walker.objectivePrice = 0;
    this.walker.chainChance = CHAIN_CHANCE;
    this.noteRecord();
  }

  step(): void {
    const { walker } = this;
    walker.allowance = walker.sinceGain > PATIENCE ? Infinity : 0;
    if (walker.sinceGain >= PATIENCE + FORCED_MOVES) walker.sinceGain = 0;
    if (this.network.violated.size > 0) walker.repair();
    else walker.wander();
  }

  noteRecord(): void {
    this.end = this.network.work + this.length;
  }

  aimAt(ceiling: number): void {
    for (const peak of this.peaks) this.network.narrow(peak.node, ...rangeOfNode(peak, -Infinity, ceiling));
    this.network.work += this.peaks.length;
  }
}
