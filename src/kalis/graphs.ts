import { range } from "../model/domain.js";
import { member } from "../model/shorthand.js";
import { checkedOptions, FLAG, noMore } from "../solver/arguments.js";
import { count, labelled, nameOf, place, rows } from "./arguments.js";
import { KBoolVarArray } from "./arrays.js";
import { type Build, KConjunction, type KConstraint, KDisjunction, Relation, sameAs } from "./constraint.js";
import { KPart } from "./part.js";
import { type KProblem, problemOf } from "./problem.js";
import { type KExpression, KTerm, type Operand, operand } from "./term.js";
import type { Translation } from "./translation.js";

/** The tail and the head of each edge. */
interface Ends {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/**
 * A part of a fixed graph: a Boolean for each node and each edge says whether it is chosen. A chosen edge has both its
 * ends chosen. Its weight is `KTerm.sum(graph.edges, weights)`.
 */
export class KGraphVar extends KPart {
  /** The problem that it belongs to. */
  readonly problem: KProblem;
  /** Its label in messages and output, which need not be unique. */
  readonly name: string;
  /** Whether each node is chosen. */
  readonly nodes: KBoolVarArray;
  /** Whether each edge is chosen. */
  readonly edges: KBoolVarArray;
  /** @internal */
  private readonly ends: Ends;
  /** @internal */
  private readonly isDirected: boolean;

  /** The nodes are numbered from 0, and each edge is a pair of them. If `directed`, it leads from the first. */
  constructor(
    problem: KProblem,
    name: string,
    nodeCount: number,
    edges: Iterable<Iterable<number>>,
    options: { readonly directed?: boolean } = {},
    ...extra: []
  ) {
    super();
    const where = labelled("KGraphVar", name);
    noMore(where, extra);
    const size = count(where, "nodeCount", nodeCount);
    const pairs = rows(where, "edges", edges, 2);
    const [from, to] = [0, 1].map((end) => pairs.map((pair) => place(where, "the node", pair[end], size)));
    this.isDirected = checkedOptions(where, options, { directed: FLAG }).directed ?? false;
    this.problem = problemOf(where, problem);
    this.name = nameOf(where, name);
    this.ends = { from, to };
    this.nodes = new KBoolVarArray(problem, size, `${this.toString()}.nodes`);
    this.edges = new KBoolVarArray(problem, pairs.length, `${this.toString()}.edges`);
    for (const [edge, pair] of pairs.entries())
      for (const node of pair) problem.statement.background.push(this.edges[edge].implies(this.nodes[node]));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "graph";
  }

  /** The constraint that some node is chosen, and that the chosen edges, in either direction, join all that are. */
  isConnected(...extra: []): KConstraint {
    noMore("isConnected", extra);
    return this.property("isConnected", [], (translation) => ({ kind: "connected", ...this.chosenIn(translation) }));
  }

  /** The constraint that the root is chosen, and that chosen edges lead from it to every chosen node. */
  isReachableFrom(root: KExpression, ...extra: []): KConstraint {
    noMore("isReachableFrom", extra);
    const origin = operand("isReachableFrom", "root", root);
    const all = this.isDirected ? this.spansFrom(origin, this.ends, false) : this.isConnected().and(this.has(origin));
    return this.property("isReachableFrom", [origin], sameAs(all));
  }

  /** The constraint that the chosen edges of a directed graph form no cycle. */
  isAcyclic(...extra: []): KConstraint {
    noMore("isAcyclic", extra);
    if (!this.isDirected) throw new TypeError("isAcyclic: the graph must be directed; see isTree");
    return this.property("isAcyclic", [], (translation) => ({
      kind: "acyclic",
      ...this.ends,
      arcs: translation.integers(this.edges),
      size: this.nodes.length,
    }));
  }

  /** The constraint that the chosen part is a tree, which has the root if one is given. Directed edges lead away from its root. */
  isTree(root?: KExpression, ...extra: []): KConstraint {
    noMore("isTree", extra);
    const roots = root === undefined ? [] : [operand("isTree", "root", root)];
    const parts = [KTerm.sum(this.nodes).minus(KTerm.sum(this.edges)).eq(1)];
    if (!this.isDirected) parts.push(this.isConnected(), ...roots.map((node) => this.has(node)));
    else if (roots.length > 0) parts.push(this.spansFrom(roots[0], this.ends, true));
    else parts.push(this.spans(this.sources(), this.ends, true));
    return this.property("isTree", roots, sameAs(new KConjunction(parts)));
  }

  /** The constraint that the chosen part is one path from `source` to `sink`, which visits no node twice. */
  isPath(source: KExpression, sink: KExpression, ...extra: []): KConstraint {
    noMore("isPath", extra);
    const [first, last] = [operand("isPath", "source", source), operand("isPath", "sink", sink)];
    const { from, to } = this.ends;
    const [leaving, entering] = [this.edgesByNode(from), this.edgesByNode(to)];
    const [isFirst, isLast] = [this.marks(first), this.marks(last)];
    const line = this.isDirected
      ? this.spansFrom(last, { from: to, to: from }, true)
      : this.nodes.map((isChosen, node) =>
          KTerm.sum([...leaving[node], ...entering[node], isFirst[node], isLast[node]]).eq(isChosen.times(2)),
        );
    return this.property("isPath", [first, last], sameAs(this.isTree(first).and(line)));
  }

  toString(): string {
    return this.name || "graph";
  }

  /** @internal */
  private property(name: string, args: readonly Operand[], build: Build): KConstraint {
    return new Relation(name, [this, ...args], build);
  }

  /** @internal */
  private chosenIn(translation: Translation, ends = this.ends): Ends & Record<"arcs" | "nodes", number[]> {
    return { ...ends, arcs: translation.integers(this.edges), nodes: translation.integers(this.nodes) };
  }

  /** @internal */
  private has(node: Operand): KConstraint {
    return KTerm.element(this.nodes, node).eq(1);
  }

  /** @internal For each node, the constraint that it is the given one. */
  private marks(node: Operand): KConstraint[] {
    const term = KTerm.of(node);
    return this.nodes.map((_, candidate) => term.eq(candidate));
  }

  /** @internal For each node, the constraint that it is chosen and no chosen edge enters it. */
  private sources(): KConstraint[] {
    return this.edgesByNode(this.ends.to).map((edges, node) => new KDisjunction(this.nodes[node].not(), edges).not());
  }

  /** @internal */
  private edgesByNode(ends: readonly number[]): KConstraint[][] {
    const edges = this.nodes.map((): KConstraint[] => []);
    ends.forEach((node, edge) => edges[node].push(this.edges[edge].isTrue));
    return edges;
  }

  /** @internal */
  private spansFrom(root: Operand, ends: Ends, forest: boolean): KConstraint {
    const nodes = range(0, this.nodes.length - 1);
    const isNode = this.property("isNode", [root], (translation) => member(translation.integer(root), nodes));
    return isNode.and(this.spans(this.marks(root), ends, forest));
  }

  /** @internal */
  private spans(roots: readonly KConstraint[], ends: Ends, forest: boolean): KConstraint {
    return this.property("spans", [], (translation) => ({
      kind: "reachable",
      ...this.chosenIn(translation, ends),
      roots: translation.literals(roots),
      forest,
    }));
  }
}
