import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Cuts } from "../../lp/cuts/schedule.js";
import { decideQuantity, maxOfQuantity, minOfQuantity } from "../../lp/quantity.js";
import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { Relaxation } from "../../lp/relaxation/relaxation.js";
import { TreeNode } from "./open-tree.js";
import { PseudoCosts } from "./pseudo-costs.js";

/** A pseudo-cost is trusted after so many observations. */
const RELIABLE = 4;
const MAX_TRIED = 8;
/** Trials may take this share of the relaxation's work, and each this many times an ordinary solve's. */
const TRIAL_SHARE = 0.5;
const TRIAL_PATIENCE = 2;

/** A way to split a node: its upper part and its lower. */
interface Split {
  readonly children: readonly [TreeNode, TreeNode];
  /** Per child: how much it is expected to raise the bound. */
  readonly gains: [number, number];
}

/**
 * Chooses how to split a node: by pseudo-costs, after trying the most promising splits whose costs are still little
 * known (Achterberg, Koch and Martin, 2005). A trial is a real decision, so what it refutes is learned.
 */
export class ReliabilityBranching {
  private readonly costs: PseudoCosts;
  private node: TreeNode | undefined;
  private splits: Split[] = [];
  private trials: [split: Split, child: number][] = [];
  private running: [split: Split, child: number] | undefined;
  private trialWork = 0;
  private startedAt = 0;

  constructor(
    private readonly engine: Engine,
    private readonly keeper: RelaxationKeeper,
    private readonly objective: Var,
  ) {
    this.costs = new PseudoCosts(engine.store);
  }

  /** Whether a choice for this node is under way. */
  isChoosingFor(node: TreeNode): boolean {
    return this.node === node;
  }

  /** Learns from a node whose relaxation has just been solved, or has failed. */
  observe(node: TreeNode, estimate: number): void {
    const capped = Math.min(estimate, this.engine.store.rootMax(this.objective) + 1);
    this.costs.record(node.side, node.distance, capped - node.parentEstimate);
    node.parentEstimate = NaN;
  }

  /** Starts a choice at a leaf with an optimum. Returns false if no column is fractional. */
  begin(node: TreeNode, relaxation: Relaxation): boolean {
    const { statistics } = this.keeper;
    const { items, size } = relaxation.fractional;
    this.splits = Array.from(items.subarray(0, size), (column) => this.splitOn(column, node, relaxation));
    this.splits = this.splits.filter(({ children }) => children.every((child) => this.isOpen(child)));
    this.engine.store.work += 30 * size;
    if (this.splits.length === 0) return false;
    this.node = node;
    this.trials = [];
    if (this.splits.length === 1 || this.trialWork > TRIAL_SHARE * statistics.work) return true;
    this.splits.sort((a, b) => this.scoreOf(b) - this.scoreOf(a));
    for (const split of this.splits.slice(0, MAX_TRIED).reverse()) {
      if (split.children.some(({ side }) => this.costs.observations(side) < RELIABLE))
        this.trials.push([split, 0], [split, 1]);
    }
    return true;
  }

  /** Carries the choice on, at a fixpoint. `level` is the node's. Returns false once the node is split. */
  advance(level: number): boolean {
    const { engine, keeper } = this;
    if (this.running) {
      const { work, solves } = keeper.statistics;
      if (keeper.advance(Cuts.None, (TRIAL_PATIENCE * work) / solves)) return true;
      this.endTrial(engine.store.min(this.objective), keeper.relaxation?.bound ?? -Infinity);
      engine.backtrack(level);
    }
    this.running = this.trials.pop();
    if (this.running === undefined) {
      this.splitByBest();
      return false;
    }
    const { side, least } = this.running[0].children[this.running[1]];
    this.startedAt = engine.store.work;
    decideQuantity(engine, side, least);
    return true;
  }

  /** Call when the engine has left the node. If a conflict did that, the part on trial has no better solution. */
  abandon(hasFailed: boolean): void {
    if (this.running && hasFailed) this.endTrial(Infinity, Infinity);
    this.node = this.running = undefined;
  }

  private isOpen({ side, least }: TreeNode): boolean {
    const { store } = this.engine;
    return least > minOfQuantity(store, side) && least <= maxOfQuantity(store, side);
  }

  private splitOn(column: number, node: TreeNode, { columns, values, bound }: Relaxation): Split {
    const [up, down] = [0, 1].map((sign) => {
      const value = sign === 0 ? values[column] : -values[column];
      const child = new TreeNode(node, columns.quantities[column] ^ sign, Math.ceil(value) + 0);
      child.parentEstimate = bound;
      child.distance = child.least - value;
      return child;
    });
    return {
      children: [up, down],
      gains: [this.costs.estimate(up.side, up.distance), this.costs.estimate(down.side, down.distance)],
    };
  }

  private scoreOf({ gains }: Split): number {
    const least = 1e-3 * this.costs.mean + 1e-9;
    return Math.max(gains[0], least) * Math.max(gains[1], least);
  }

  /** The child is not in the tree yet, so its bounds are set rather than raised. */
  private endTrial(bound: number, estimate: number): void {
    const [split, place] = this.running as [Split, number];
    const child = split.children[place];
    this.trialWork += this.engine.store.work - this.startedAt;
    split.gains[place] = estimate - child.parentEstimate;
    child.bound = Math.max(child.bound, bound);
    child.estimate = Math.max(child.estimate, estimate);
    this.observe(child, estimate);
  }

  private splitByBest(): void {
    const { children, gains } = this.splits.reduce((best, split) =>
      this.scoreOf(split) > this.scoreOf(best) ? split : best,
    );
    this.node?.split(gains[0] <= gains[1] ? children : [children[1], children[0]]);
    this.node = undefined;
  }
}
