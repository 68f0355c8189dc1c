import type { VarId } from "../../model/constraint.js";
import { contains, type Domain, intersect, preimage } from "../../model/domain.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Substitution } from "../substitution.js";
import type { GraphBuilder } from "./graph.js";
import type { ValueClass, ValueClasses } from "./value-classes.js";

/** A class of names, with the node of each. */
export interface Palette {
  readonly roots: readonly VarId[];
  readonly nodes: ReadonlyMap<number, number>;
}

const NO_NODE = -1;

/** The nodes of a model's graph that stand for variables and values. The roots come first, in the order given. */
export class Vocabulary {
  /** What each node of a name stands for. */
  readonly names = new Map<number, { readonly palette: Palette; readonly value: number }>();
  private readonly nodes: Int32Array;
  private readonly palettes = new Map<VarId, Palette>();
  private readonly constants = new Map<number, number>();
  private readonly views = new Map<string, number>();

  constructor(
    private readonly graph: GraphBuilder,
    private readonly substitution: Substitution,
    private readonly classes: ValueClasses,
    readonly roots: readonly VarId[],
  ) {
    this.nodes = new Int32Array(substitution.domains.length).fill(NO_NODE);
  }

  /** Call while the graph is empty. `named` has the roots of the classes. */
  *draw(classes: readonly ValueClass[], named: ReadonlySet<VarId>): Steps<void> {
    const { domains } = this.substitution;
    yield* stepThrough(this.roots, (root) => {
      this.nodes[root] = this.graph.addNode(named.has(root) ? "named" : `number ${domains[root].join()}`);
    });
    yield* stepThrough(classes, (each) => {
      this.addPalette(each);
    });
  }

  /** The palette of a variable whose values are names. */
  paletteOf(variable: VarId): Palette | undefined {
    return this.palettes.get(this.substitution.rootOf(variable));
  }

  /** The palette that some variables, which are compared with each other, share. */
  sharedBy(variables: readonly VarId[]): Palette | undefined {
    const open = variables.find((variable) => this.substitution.fixedValueOf(variable) === undefined);
    return open === undefined ? undefined : this.paletteOf(open);
  }

  rootNode(variable: VarId): number {
    return this.nodes[this.substitution.rootOf(variable)];
  }

  /** The node of a variable that is a number, or else is one of those that share the palette. */
  operand(variable: VarId, palette?: Palette): number {
    const { substitution } = this;
    const fixed = substitution.fixedValueOf(variable);
    if (fixed !== undefined) return this.value(fixed, palette);
    const [root, scale, offset] = [
      this.rootNode(variable),
      substitution.scaleOf(variable),
      substitution.offsetOf(variable),
    ];
    if (palette !== undefined || (scale === 1 && offset === 0)) return root;
    const key = `${root} ${scale} ${offset}`;
    let node = this.views.get(key);
    if (node === undefined) {
      this.views.set(key, (node = this.graph.addNode(`view ${scale} ${offset}`)));
      this.graph.addArc(node, root, "of");
    }
    return node;
  }

  /** The node of a name in the palette, or else of a number. */
  value(value: number, palette: Palette | undefined): number {
    let node = palette?.nodes.get(value) ?? this.constants.get(value);
    if (node === undefined) this.constants.set(value, (node = this.graph.addNode(`constant ${value}`)));
    return node;
  }

  /** The node of the name that a root has when a view of it has this value; undefined if it cannot. */
  nameWhen(variable: VarId, value: number): number | undefined {
    const { substitution } = this;
    const root = substitution.rootOf(variable);
    const rootValue = substitution.rootValueFor(variable, value);
    if (!Number.isInteger(rootValue) || !contains(substitution.domains[root], rootValue)) return undefined;
    return this.nameOf(root, rootValue);
  }

  /** The node of the name that goes with one of a root's own values. */
  nameOf(root: VarId, value: number): number {
    return this.value(this.substitution.valueAt(this.classes.frameOf(root), value), this.palettes.get(root));
  }

  /** The values of a variable's root that put it in the set. */
  rootValuesIn(variable: VarId, set: Domain): Domain {
    const { substitution } = this;
    const allowed = preimage(set, substitution.scaleOf(variable), substitution.offsetOf(variable));
    return intersect(substitution.rootDomainOf(variable), allowed);
  }

  private addPalette({ roots, values }: ValueClass): void {
    const { graph } = this;
    const hub = graph.addNode("palette");
    const nodes = new Map([...values].sort((a, b) => a - b).map((value) => [value, graph.addNode("name")]));
    const palette = { roots, nodes };
    for (const [value, node] of nodes) {
      this.names.set(node, { palette, value });
      graph.addArc(hub, node, "has");
    }
    for (const root of roots) {
      this.palettes.set(root, palette);
      const own = this.classes.namesOf(root);
      graph.addArc(this.nodes[root], hub, own.length < values.size ? "some of" : "all of");
      if (own.length < values.size)
        for (const value of own) graph.addArc(this.nodes[root], this.value(value, palette), "may be");
    }
  }
}
