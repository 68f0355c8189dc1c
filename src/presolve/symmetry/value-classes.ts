import type { Constraint, Linear, VarId } from "../../model/constraint.js";
import { isBoolean, sizeOf, valuesOf } from "../../model/domain.js";
import { scopeOf } from "../../model/scope.js";
import { variableOf } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Substitution } from "../substitution.js";

/** The values of a wider variable are not worth a node each. */
const MAX_VALUES = 500;
const MAX_VALUES_IN_ALL = 300_000;

/** Variables that are compared for equality, so that their values can only be permuted together. */
export interface ValueClass {
  readonly roots: VarId[];
  readonly values: Set<number>;
}

/** Whether a sum says just that two variables are equal, or differ. */
export function isEqualityTest({ variables, coefficients, comparison, constant }: Linear): boolean {
  if (variables.length !== 2 || constant !== 0 || (comparison !== "=" && comparison !== "!=")) return false;
  return coefficients[0] !== 0 && coefficients[0] === -coefficients[1];
}

/**
 * Finds the variables whose values are mere names: they are compared for equality, tested for membership and used as
 * subscripts, and never ordered or added up. Each such root has a frame, the view of it whose values are the names.
 */
export class ValueClasses {
  private readonly parent: Int32Array;
  private readonly isNumeric: Uint8Array;
  private readonly frames: Int32Array;
  private readonly isCompared: Uint8Array;
  private readonly constants: [root: VarId, value: number][] = [];

  constructor(private readonly substitution: Substitution) {
    const { length } = substitution.domains;
    this.parent = new Int32Array(length).map((_, root) => root);
    this.isNumeric = new Uint8Array(length);
    this.isCompared = new Uint8Array(length);
    // The first view of a root is most often the one that the user declared.
    this.frames = new Int32Array(length);
    for (let variable = length - 1; variable >= 0; variable--) this.frames[substitution.rootOf(variable)] = variable;
  }

  frameOf(root: VarId): VarId {
    return this.frames[root];
  }

  /** `ModelGraph` draws these kinds as they are read here. */
  note(constraint: Constraint): void {
    switch (constraint.kind) {
      case "member":
        break;
      case "reified":
        this.noteNumeric([variableOf(constraint.literal)]);
        this.note(constraint.constraint);
        break;
      case "conjunction":
        for (const part of constraint.constraints) this.note(part);
        break;
      case "linear":
        if (isEqualityTest(constraint)) this.noteCompared(constraint.variables);
        else this.noteNumeric(constraint.variables);
        break;
      case "allDifferent":
        this.noteCompared(constraint.variables);
        break;
      case "occurrence": {
        const { variables, target, bound } = constraint;
        this.noteCompared(typeof target === "number" ? [...variables, target] : variables);
        this.noteNumeric([bound]);
        break;
      }
      case "cardinality":
        this.noteCompared(constraint.variables);
        this.noteNumeric([...constraint.atLeast, ...constraint.atMost]);
        break;
      case "distinctValues":
        this.noteCompared(constraint.variables);
        this.noteNumeric([constraint.count]);
        break;
      case "binPacking":
        this.noteCompared(constraint.bins);
        this.noteNumeric(constraint.loads);
        break;
      case "element":
        this.noteCompared([...constraint.entries, constraint.result]);
        break;
      default:
        this.noteNumeric(scopeOf(constraint));
    }
  }

  noteNumeric(variables: readonly VarId[]): void {
    for (const variable of variables) this.isNumeric[this.substitution.rootOf(variable)] = 1;
  }

  noteCompared(variables: readonly VarId[]): void {
    const { substitution } = this;
    const first = variables.find((variable) => substitution.fixedValueOf(variable) === undefined);
    if (first === undefined) return;
    const anchor = substitution.rootOf(first);
    for (const variable of variables) {
      const fixed = substitution.fixedValueOf(variable);
      if (fixed === undefined) this.join(variable, anchor);
      else this.constants.push([anchor, fixed]);
    }
  }

  /** The classes of these roots that hold names, once all is noted. */
  *classesOf(roots: readonly VarId[]): Steps<ValueClass[]> {
    const { domains } = this.substitution;
    const isNumeric = new Uint8Array(this.parent.length);
    yield* stepThrough(roots, (root) => {
      if (this.isNumeric[root] || isBoolean(domains[root]) || !(sizeOf(domains[root]) <= MAX_VALUES))
        isNumeric[this.find(root)] = 1;
    });
    const named = roots.filter((root) => !isNumeric[this.find(root)]);
    if (named.reduce((sum, root) => sum + sizeOf(domains[root]), 0) > MAX_VALUES_IN_ALL) return [];
    const classes = new Map<VarId, ValueClass>();
    yield* stepThrough(named, (root) => {
      const found = classes.get(this.find(root)) ?? { roots: [], values: new Set() };
      classes.set(this.find(root), found);
      found.roots.push(root);
      for (const value of this.namesOf(root)) found.values.add(value);
    });
    for (const [root, value] of this.constants) classes.get(this.find(root))?.values.add(value);
    return [...classes.values()];
  }

  /** The values of a root's frame. */
  namesOf(root: VarId): number[] {
    const { substitution } = this;
    return valuesOf(substitution.domains[root]).map((value) => substitution.valueAt(this.frames[root], value));
  }

  /** A root that is compared through two different views is a number after all. */
  private join(variable: VarId, anchor: VarId): void {
    const { substitution, frames } = this;
    const root = substitution.rootOf(variable);
    if (!this.isCompared[root]) frames[root] = variable;
    this.isCompared[root] = 1;
    const isSameView =
      substitution.scaleOf(variable) === substitution.scaleOf(frames[root]) &&
      substitution.offsetOf(variable) === substitution.offsetOf(frames[root]);
    if (!isSameView) this.isNumeric[root] = 1;
    this.parent[this.find(root)] = this.find(anchor);
  }

  private find(member: VarId): VarId {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }
}
