import type { Clause, Constraint, Element, Linear, Literal, Member, Task, VarId } from "../../model/constraint.js";
import { contains, type Domain, sizeOf, valuesOf, without } from "../../model/domain.js";
import { renamed, scopeOf } from "../../model/scope.js";
import { variableOf } from "../../model/shorthand.js";
import { rootRowOf } from "../root-row.js";
import type { Substitution } from "../substitution.js";
import type { Ceiling } from "./ceilings.js";
import type { GraphBuilder } from "./graph.js";
import { isEqualityTest } from "./value-classes.js";
import type { Palette, Vocabulary } from "./vocabulary.js";

/**
 * Draws constraints, so that every automorphism of the graph maps solutions to solutions (Puget, 2005). The colour and
 * the arcs of a constraint's node say all that it means. Operands whose order does not matter share a label.
 */
export class ModelGraph {
  constructor(
    private readonly graph: GraphBuilder,
    private readonly vocabulary: Vocabulary,
    private readonly substitution: Substitution,
  ) {}

  /** Marks a number that only one with the same mark can take the place of. */
  mark(variable: VarId, mark: string): void {
    this.addNumbers(this.graph.addNode(mark), "on", [variable]);
  }

  /** This leaves out that a ceiling orders the values, so a symmetry that permutes them needs a closer look. */
  drawCeiling({ top, variables, isTight, constraints: [first] }: Ceiling): void {
    const margin = first.kind === "linear" ? `${first.comparison} ${first.constant}` : "";
    this.addNumbers(this.addCompared(`ceiling ${isTight} ${margin}`, variables), "top", [top]);
  }

  draw(constraint: Constraint): number {
    const { graph, vocabulary } = this;
    switch (constraint.kind) {
      case "reified": {
        const inner = this.draw(constraint.constraint);
        const node = constraint.constraint.kind === "reified" ? this.addParent("reified", [inner]) : inner;
        return this.addLiteral(node, constraint.bothWays ? "iff" : "if", constraint.literal);
      }
      case "conjunction":
        return this.addParent(
          "all",
          constraint.constraints.map((part) => this.draw(part)),
        );
      case "member":
        return this.drawMember(constraint);
      case "linear":
        return isEqualityTest(constraint)
          ? this.addCompared(constraint.comparison, constraint.variables)
          : this.drawSum(constraint);
      case "clause":
        return this.drawSum(constraint);
      case "parity":
        return constraint.literals.reduce((node, each) => this.addLiteral(node, "of", each), graph.addNode("parity"));
      case "allDifferent": {
        const { variables, except } = constraint;
        return this.addSet(this.addCompared("different", variables), except, vocabulary.sharedBy(variables));
      }
      case "occurrence": {
        const { variables, target, comparison, bound } = constraint;
        const palette = vocabulary.sharedBy(typeof target === "number" ? [...variables, target] : variables);
        const node = this.addNumbers(this.addCompared(`count ${comparison}`, variables, palette), "bound", [bound]);
        if (typeof target !== "number") return this.addSet(node, target, palette);
        graph.addArc(node, vocabulary.operand(target, palette), "target");
        return node;
      }
      case "cardinality": {
        const { variables, values, atLeast, atMost, closed } = constraint;
        const palette = vocabulary.sharedBy(variables);
        const node = this.addCompared(`cardinality ${closed}`, variables);
        values.forEach((value, index) => {
          graph.addArc(this.addPart(node, [atLeast[index], atMost[index]]), vocabulary.value(value, palette), "for");
        });
        return node;
      }
      case "distinctValues":
        return this.addNumbers(this.addCompared("distinct", constraint.variables), "bound", [constraint.count]);
      case "binPacking": {
        const { bins, weights, loads, first } = constraint;
        const palette = vocabulary.sharedBy(bins);
        const node = graph.addNode("packing");
        bins.forEach((bin, item) => {
          graph.addArc(node, vocabulary.operand(bin, palette), weights[item]);
        });
        loads.forEach((load, bin) => {
          graph.addArc(this.addPart(node, [load]), vocabulary.value(first + bin, palette), "for");
        });
        return node;
      }
      case "element":
        return this.drawElement(constraint);
      case "extremum":
        return this.drawFunction(`extremum ${constraint.sign}`, constraint.variables, constraint.result);
      case "arithmetic":
        return constraint.operator === "*"
          ? this.drawFunction("product", [constraint.left, constraint.right], constraint.result)
          : this.drawInOrder(constraint);
      case "cumulative": {
        const node = this.addNumbers(graph.addNode("cumulative"), "bound", [constraint.capacity]);
        return this.addTasks(node, constraint.tasks, constraint.demands);
      }
      case "disjunctive":
        return this.addTasks(graph.addNode(`disjunctive ${constraint.strict}`), constraint.tasks, []);
      case "noOverlap": {
        const node = graph.addNode(`boxes ${constraint.strict}`);
        for (const { x, y, width, height } of constraint.boxes) this.addPart(node, [x, y, width, height]);
        return node;
      }
      default:
        return this.drawInOrder(constraint);
    }
  }

  /** Any kind can be drawn with its data as its colour, but for a user's test, which is like no other. */
  private drawInOrder(constraint: Constraint): number {
    const { graph } = this;
    const data = constraint.kind === "predicate" ? `test ${graph.size}` : JSON.stringify(renamed(constraint, () => 0));
    return this.addInOrder(graph.addNode(data), scopeOf(constraint));
  }

  private drawSum(constraint: Linear | Clause): number {
    const { graph, vocabulary } = this;
    const row = rootRowOf(constraint, this.substitution);
    if (row === undefined) return this.drawInOrder(constraint);
    const { roots, weights, comparison, constant } = row;
    const sign = comparison !== "<=" && (constant || weights.reduce((a, b) => a + b, 0)) < 0 ? -1 : 1;
    const node = graph.addNode(`sum ${comparison} ${sign * constant}`);
    for (let term = 0; term < roots.length; term++)
      graph.addArc(node, vocabulary.rootNode(roots[term]), sign * weights[term]);
    return node;
  }

  private drawMember({ variable, set }: Member): number {
    const { graph, vocabulary, substitution } = this;
    const root = substitution.rootOf(variable);
    const inside = vocabulary.rootValuesIn(variable, set);
    if (vocabulary.paletteOf(root) === undefined)
      return this.addNumbers(graph.addNode(`in ${inside.join()}`), "of", [root]);
    const outside = without(substitution.domains[root], inside);
    const isListed = sizeOf(inside) <= sizeOf(outside);
    const node = this.addCompared(isListed ? "among" : "not among", [root]);
    for (const value of valuesOf(isListed ? inside : outside))
      graph.addArc(node, vocabulary.nameOf(root, value), "has");
    return node;
  }

  /** An entry that names select hangs from their nodes. One that they cannot select is left out. */
  private drawElement({ subscripts, entries, result }: Element): number {
    const { graph, vocabulary } = this;
    const palette = vocabulary.sharedBy([result, ...entries]);
    const isNamed = subscripts.map(({ index }) => vocabulary.paletteOf(index) !== undefined);
    const shape = subscripts.map(({ first, length }, axis) => (isNamed[axis] ? "named" : `${first}+${length}`));
    const node = graph.addNode(`element ${shape.join()}`);
    graph.addArc(node, vocabulary.operand(result, palette), "result");
    subscripts.forEach(({ index }, axis) => {
      graph.addArc(node, vocabulary.operand(index, vocabulary.paletteOf(index)), `axis ${axis}`);
    });
    const hasNames = isNamed.includes(true);
    entries.forEach((entry, place) => {
      const holder = hasNames ? this.addSelection(node, subscripts, place) : node;
      if (holder !== undefined) graph.addArc(holder, vocabulary.operand(entry, palette), hasNames ? "entry" : place);
    });
    return node;
  }

  private addSelection(element: number, subscripts: Element["subscripts"], place: number): number | undefined {
    const { graph, vocabulary } = this;
    const values: number[] = [];
    for (let axis = subscripts.length - 1, rest = place; axis >= 0; axis--) {
      const { index, first, length } = subscripts[axis];
      const value = first + (rest % length);
      const node = vocabulary.paletteOf(index) ? vocabulary.nameWhen(index, value) : vocabulary.value(value, undefined);
      if (node === undefined) return undefined;
      values.push(node);
      rest = Math.floor(rest / length);
    }
    const selection = this.addPart(element, []);
    values.forEach((node, axis) => {
      graph.addArc(selection, node, axis);
    });
    return selection;
  }

  private drawFunction(colour: string, operands: readonly VarId[], result: VarId): number {
    return this.addNumbers(this.addNumbers(this.graph.addNode(colour), "of", operands), "result", [result]);
  }

  private addTasks(node: number, tasks: readonly Task[], demands: readonly VarId[]): number {
    tasks.forEach(({ start, duration, present }, task) => {
      this.addLiteral(this.addPart(node, [start, duration, ...demands.slice(task, task + 1)]), "of", present);
    });
    return node;
  }

  private addCompared(
    colour: string,
    variables: readonly VarId[],
    palette = this.vocabulary.sharedBy(variables),
  ): number {
    const node = this.graph.addNode(colour);
    for (const variable of variables) this.graph.addArc(node, this.vocabulary.operand(variable, palette), "of");
    return node;
  }

  private addSet(node: number, set: Domain, palette: Palette | undefined): number {
    const { graph } = this;
    if (set.length === 0) return node;
    if (palette === undefined) graph.addArc(node, graph.addNode(`set ${set.join()}`), "has");
    else for (const [value, name] of palette.nodes) if (contains(set, value)) graph.addArc(node, name, "has");
    return node;
  }

  private addNumbers(node: number, label: string, variables: readonly VarId[]): number {
    for (const variable of variables) this.graph.addArc(node, this.vocabulary.operand(variable), label);
    return node;
  }

  private addInOrder(node: number, variables: readonly VarId[]): number {
    variables.forEach((variable, place) => {
      this.graph.addArc(node, this.vocabulary.operand(variable), place);
    });
    return node;
  }

  /** One of the interchangeable parts of a constraint. */
  private addPart(whole: number, variables: readonly VarId[]): number {
    const part = this.graph.addNode("part");
    this.graph.addArc(whole, part, "part");
    return this.addInOrder(part, variables);
  }

  private addParent(colour: string, children: readonly number[]): number {
    const node = this.graph.addNode(colour);
    for (const child of children) this.graph.addArc(node, child, "part");
    return node;
  }

  private addLiteral(node: number, label: string, literal: Literal): number {
    this.graph.addArc(node, this.vocabulary.operand(variableOf(literal)), literal < 0 ? `${label} not` : label);
    return node;
  }
}
