import { NONE, type Var } from "../../engine/literal.js";

/** The part of the search space in which `side >= least` holds, and all that its ancestors say. */
export class TreeNode {
  /** No better solution in it has an objective below this. Infinity once it is closed. */
  bound: number;
  /** The same from the relaxation, in floating point. It only orders the search. */
  estimate: number;
  children: readonly [TreeNode, TreeNode] | undefined;
  /** The number of nodes in its subtree. */
  size = 1;
  /** How much of it is not closed, if each split halves it. */
  openShare = 1;
  /** Until it has been solved: the parent's relaxed objective, and how far this pushes the parent's optimum. */
  parentEstimate = NaN;
  distance = 0.5;

  constructor(
    readonly parent?: TreeNode,
    readonly side: Var = NONE,
    readonly least = 0,
  ) {
    this.bound = parent?.bound ?? -Infinity;
    this.estimate = parent?.estimate ?? -Infinity;
  }

  /** Raises its bounds, and those of its ancestors as far as their other children allow. */
  raise(bound: number, estimate = bound): void {
    if (bound <= this.bound && estimate <= this.estimate) return;
    this.bound = Math.max(this.bound, bound);
    this.estimate = Math.max(this.estimate, estimate, this.bound - 1);
    if (this.bound === Infinity) this.children = undefined;
    this.refreshAncestors();
  }

  close(): void {
    this.raise(Infinity);
  }

  /** The two children must leave nothing of it out. */
  split(children: readonly [TreeNode, TreeNode]): void {
    this.children = children;
    this.refreshAncestors();
  }

  private refreshAncestors(): void {
    this.refresh();
    for (let node = this.parent; node !== undefined; node = node.parent) node.refresh();
  }

  private refresh(): void {
    const { children } = this;
    this.size = 1;
    if (this.bound === Infinity) this.openShare = 0;
    if (children === undefined) return;
    this.bound = Math.max(this.bound, Math.min(children[0].bound, children[1].bound));
    this.estimate = Math.max(this.estimate, Math.min(children[0].estimate, children[1].estimate));
    this.openShare = (children[0].openShare + children[1].openShare) / 2;
    if (this.bound === Infinity) this.children = undefined;
    else this.size += children[0].size + children[1].size;
  }
}
