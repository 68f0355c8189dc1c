import { GIVEN } from "../../engine/reason.js";
import { Cuts } from "../../lp/cuts/schedule.js";
import { decideQuantity, maxOfQuantity, minOfQuantity } from "../../lp/quantity.js";
import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { Brancher, SearchContext } from "../context.js";
import type { RestartPolicy } from "../strategies/restarts.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import { TreeNode } from "./open-tree.js";
import { ReliabilityBranching } from "./reliability.js";

/** Search stays in a part of the tree while its bound is within this share of the gap from the lowest. */
const PLUNGE = 0.5;
/** Past this size the tree is searched depth first, so that it stops growing. */
const MAX_NODES = 200_000;

/**
 * Branch and bound on the relaxation, lowest bound first with plunges (Land and Doig, 1960). The tree is kept apart from
 * the engine, which decides its way to each node, so it outlives restarts and the other strategies' turns. The least
 * bound of its leaves becomes the objective's.
 */
export class BranchAndBound implements Strategy {
  readonly name = "bound tree";
  private readonly branching: ReliabilityBranching;
  private root = new TreeNode();
  private formulation = 0;
  /** The nodes whose conditions hold, from the root down, and the level from which each does. */
  private readonly path: TreeNode[] = [];
  private readonly levels: number[] = [];
  /** The node that all the decisions belong to, if they do. A conflict then closes it. */
  private exposed: TreeNode | undefined;
  private failures = 0;

  /** Where the optimum is whole, or there is none, the `completion` searches what is left of a node. */
  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
    private readonly completion: readonly Brancher[],
    private readonly restarts: RestartPolicy,
  ) {
    this.branching = new ReliabilityBranching(context.engine, keeper, context.objective);
  }

  begin(): void {
    const { engine, objective } = this.context;
    this.restarts.begin();
    this.path.length = this.levels.length = 0;
    this.exposed = undefined;
    this.failures = engine.statistics.failures;
    this.branching.abandon(false);
    engine.require(this.root.bound < Infinity && engine.store.setMin(objective, this.root.bound, GIVEN));
  }

  move(): Move {
    const { store } = this.context.engine;
    this.catchUp();
    if (store.level === 0 && this.keeper.prepare()) return this.restarts.isDue() ? Move.Restart : Move.Decided;
    if (this.path.length === 0) this.enterRoot();
    for (;;) {
      const node = this.path[this.path.length - 1];
      const level = this.levels[this.levels.length - 1];
      if (this.root.bound > store.rootMax(this.context.objective)) return Move.Restart;
      if (this.branching.isChoosingFor(node) && this.branching.advance(level)) return Move.Decided;
      if (this.restarts.isDue()) return Move.Restart;
      const move = store.level > level ? branchInOrder(this.completion) : this.visit(node);
      if (move !== undefined) return move;
    }
  }

  end(solved: boolean): void {
    this.restarts.end(solved);
    const { statistics } = this.keeper;
    statistics.boundByTree = Math.max(statistics.boundByTree, Math.min(this.root.estimate, this.context.best));
    statistics.openShareOfTree = this.root.openShare;
    this.context.noteBound(Math.min(this.root.bound, this.context.best));
  }

  /** Follows what conflicts have done since the last move. */
  private catchUp(): void {
    const { store, statistics } = this.context.engine;
    const { exposed, path, levels } = this;
    if (statistics.failures > this.failures) {
      this.branching.abandon(true);
      if (exposed?.parent) this.branching.observe(exposed, Infinity);
      exposed?.close();
    }
    this.failures = statistics.failures;
    this.exposed = undefined;
    while (levels.length > 0 && levels[levels.length - 1] > store.level) path.length = --levels.length;
  }

  /** A new formulation is a smaller problem, which deserves new first choices. */
  private enterRoot(): void {
    const { formulations } = this.keeper.statistics;
    if (formulations !== this.formulation) this.root = new TreeNode();
    this.formulation = formulations;
    this.path.push(this.root);
    this.levels.push(0);
  }

  /** Acts at a node's own level. Returns undefined if it only moved within the tree. */
  private visit(node: TreeNode): Move | undefined {
    const { engine, objective } = this.context;
    node.raise(engine.store.min(objective), -Infinity);
    if (node.bound > engine.store.max(objective)) node.close();
    if (node.bound === Infinity || node.estimate > this.plungeLimit()) return this.leave();
    if (node.children) return this.enter(node.children[Number(node.children[1].estimate < node.children[0].estimate)]);
    this.exposed = node;
    if (this.keeper.advance(Cuts.All)) return Move.Decided;
    this.exposed = undefined;
    const { solved } = this.keeper;
    if (solved && node.parent) this.branching.observe(node, solved.bound);
    if (solved) node.raise(node.bound, solved.bound);
    if (node.estimate > this.plungeLimit() || (solved && this.branching.begin(node, solved))) return undefined;
    return branchInOrder(this.completion);
  }

  private plungeLimit(): number {
    const { estimate, size } = this.root;
    const { best } = this.context;
    return best === Infinity || size > MAX_NODES || estimate === -Infinity
      ? Infinity
      : estimate + PLUNGE * Math.max(0, best - estimate);
  }

  private leave(): Move | undefined {
    const { path, levels } = this;
    if (path.length === 1) return Move.Restart;
    path.length = --levels.length;
    this.context.engine.backtrack(levels[levels.length - 1]);
    return undefined;
  }

  private enter(child: TreeNode): Move | undefined {
    const { engine } = this.context;
    const { side, least } = child;
    if (least > maxOfQuantity(engine.store, side)) {
      child.close();
      return undefined;
    }
    const isOpen = least > minOfQuantity(engine.store, side);
    if (isOpen) decideQuantity(engine, side, least);
    this.path.push(child);
    this.levels.push(engine.store.level);
    this.exposed = isOpen ? child : undefined;
    return isOpen ? Move.Decided : undefined;
  }
}
