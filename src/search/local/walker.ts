import { NONE } from "../../engine/literal.js";
import type { Random } from "../random.js";
import { Blame } from "./blame.js";
import type { Term } from "./building/draft.js";
import { anyMagnitude } from "./formulas.js";
import type { Network } from "./network.js";
import { ANY, Op } from "./nodes.js";
import { scalesOf } from "./scales.js";

/** A price rises by about this much of its first value in the time it takes to try all the repairs. Each round draws one. */
const EAGERNESS = [0.4, 1.5];
/** No move takes a free decision out of its range, so one that a new bound leaves outside should come in at once. */
const BINDING_PRICE = 1000;
const WORK_PER_STAGE = 8;
/** Differences of prices below this are rounding. */
const TIE = 1e-9;

/**
 * Makes random moves on a network, and accepts those that cost no more than the allowance. A violation that resists
 * repair gets dearer (Morris, 1993; Luteberget and Sartor, 2023), and a move that costs too much may go on to repair
 * what it broke (Davies, Didier and Perron, 2024).
 */
export class Walker {
  /** A move costs what it adds to the price of all violations, plus this much for each unit of the objective. */
  objectivePrice = 0.5;
  allowance = 0.5;
  /** The chance that a move which costs too much goes on. */
  chainChance = 0.5;
  /** What the first stage of the last move did to the objective. */
  lastChange = 0.5;
  /** The moves that were tried since one cost less than nothing. */
  sinceGain = 0;
  private eagerness = 0.5;
  private readonly blame: Blame;
  /** Per node: its first price, and what a failed repair adds to it. */
  private readonly firstPrice: Float64Array;
  private readonly bump: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly goal: Term,
    private readonly random: Random,
  ) {
    const { grain, options } = scalesOf(network.nodes);
    const { op, structure } = network.nodes;
    const isFree = (node: number): boolean => op[node] === Op.Decision && structure[node] === undefined;
    this.blame = new Blame(network, random);
    this.firstPrice = grain.map((step, node) => (isFree(node) ? BINDING_PRICE : 1 / step));
    this.bump = options.map((moves, node) => this.firstPrice[node] / Math.max(moves, 1));
  }

  get objective(): number {
    return this.goal.scale * this.network.value[this.goal.node] + this.goal.offset;
  }

  resetPrices(): void {
    this.network.price.set(this.firstPrice);
    this.eagerness = this.random.pick(EAGERNESS);
  }

  /** Tries to lessen one violation. */
  repair(): void {
    const { network } = this;
    const node = network.violated.items[this.random.below(network.violated.size)];
    const before = network.violation(node);
    this.wishToRepair(node);
    this.attempt();
    if (network.violation(node) >= before) network.price[node] += this.eagerness * this.bump[node];
  }

  /** Tries to lower the objective. */
  improve(): void {
    const { value, min, max } = this.network.nodes;
    const { node, scale } = this.goal;
    this.blame.wish.set(node, value[node] - Math.sign(scale) * anyMagnitude(max[node] - min[node], this.random));
    this.attempt();
  }

  /** Tries any change. */
  wander(): void {
    this.blame.wish.set(this.random.pick(this.network.nodes.decisions), ANY);
    this.attempt();
  }

  private wishToRepair(node: number): void {
    const { value, low, high } = this.network.nodes;
    this.blame.wish.set(node, value[node] < low[node] ? low[node] : high[node]);
  }

  private attempt(): void {
    const { network } = this;
    const { objective } = this;
    this.lastChange = 0;
    this.sinceGain++;
    this.blame.vacated = ANY;
    for (let stage = 0; ; stage++) {
      const isMade = this.makeStage();
      const change = this.objective - objective;
      const cost = network.addedPrice + this.objectivePrice * change;
      if (stage === 0) this.lastChange = change;
      if (isMade && cost <= this.allowance + TIE) {
        if (cost < -TIE) this.sinceGain = 0;
        network.commit();
        return;
      }
      const harmed = isMade && this.random.chance(this.chainChance) ? this.takeHarmed() : NONE;
      if (harmed === NONE) break;
      this.wishToRepair(harmed);
    }
    network.undo();
  }

  /** Changes one decision, or one structure, towards the wish. Returns whether it could. */
  private makeStage(): boolean {
    const { network, blame } = this;
    network.work += WORK_PER_STAGE;
    if (!blame.trace()) return false;
    const { node, target } = blame.wish;
    const structure = network.nodes.structure[node];
    blame.vacated = network.value[node];
    if (structure === undefined) network.assign(node, target);
    else if (!structure.move(node, target, network)) return false;
    network.settle();
    return true;
  }

  /** A random node that this move made worse and that is still violated, or NONE. */
  private takeHarmed(): number {
    const { harmed } = this.network;
    while (harmed.size > 0) {
      const place = this.random.below(harmed.size);
      const node = harmed.items[place];
      harmed.items[place] = harmed.pop();
      if (this.network.violation(node) > 0) return node;
    }
    return NONE;
  }
}
