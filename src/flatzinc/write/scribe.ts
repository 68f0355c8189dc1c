import type { Constraint, Literal, VarId } from "../../model/constraint.js";
import { BOOLEAN, complement, type Domain, isSingleton, maxOf, minOf } from "../../model/domain.js";
import { realSum } from "../../model/float-forms.js";
import { Model } from "../../model/model.js";
import { MAX_CELL, realOf } from "../../model/real-grid.js";
import { conjunction, iff, linear, member } from "../../model/shorthand.js";
import { arrayOf, type Call, type Expression, floatOf, isWritable, setOf } from "./expressions.js";

/** How a Boolean controls a call: it is equivalent to it, or implies it. */
export interface Control {
  readonly form: "reif" | "imp";
  readonly literal: Literal;
}

/** No name of the user's is let begin with this. */
export const INTRODUCED = "X_";

/** Declares the variables of a model as they are first used. A Boolean that is also used as an integer gets a name for each. */
export abstract class Scribe {
  /** A copy, to which variables can be added. */
  readonly model: Model;
  protected readonly declarations: string[] = [];
  private readonly reals: ReadonlySet<VarId>;
  private readonly numbers = new Map<VarId, string>();
  private readonly truths = new Map<Literal, string>();

  constructor(model: Model) {
    this.model = Model.copyOf(model);
    this.reals = new Set(model.reals);
  }

  abstract post(constraint: Constraint, control?: Control): void;

  abstract write(call: Call, control?: Control, annotation?: string): void;

  isReal(variable: VarId): boolean {
    return this.reals.has(variable);
  }

  integer(variable: VarId): Expression {
    const domain = this.model.domains[variable];
    const text = this.numbers.get(variable) ?? (isSingleton(domain) ? String(domain[0]) : this.declareNumber(variable));
    return { type: "var int", text };
  }

  float(variable: VarId): Expression {
    const domain = this.model.domains[variable];
    const name = this.numbers.get(variable);
    return {
      type: "var float",
      text: name ?? (isSingleton(domain) ? floatOf(realOf(domain[0])).text : this.declareNumber(variable)),
    };
  }

  boolean(literal: Literal): Expression {
    const domain = this.model.domains[literal < 0 ? ~literal : literal];
    const name = this.truths.get(literal);
    return {
      type: "var bool",
      text: name ?? (isSingleton(domain) ? String((domain[0] === 1) === literal >= 0) : this.declareBoolean(literal)),
    };
  }

  integers(variables: readonly VarId[]): Expression {
    return arrayOf(
      "var int",
      variables.map((variable) => this.integer(variable)),
    );
  }

  floats(variables: readonly VarId[]): Expression {
    return arrayOf(
      "var float",
      variables.map((variable) => this.float(variable)),
    );
  }

  booleans(literals: readonly Literal[]): Expression {
    return arrayOf(
      "var bool",
      literals.map((literal) => this.boolean(literal)),
    );
  }

  /** A new Boolean that is equivalent to the constraint. */
  truthOf(constraint: Constraint): Literal {
    const literal = this.model.addVariable(BOOLEAN);
    this.post(constraint, { form: "reif", literal });
    return literal;
  }

  protected declareBoolean(literal: Literal, name = this.newName(), annotation = ""): string {
    this.declarations.push(`var bool: ${name}${annotation};`);
    this.truths.set(literal, name);
    if (literal < 0) this.write(["bool_not", this.boolean(~literal), this.boolean(literal)]);
    else this.link(literal);
    return name;
  }

  protected declareNumber(variable: VarId, name = this.newName(), annotation = ""): string {
    const domain = this.model.domains[variable];
    const [type, rest] = this.isReal(variable) ? floatType(variable, domain) : this.integerType(variable, domain);
    this.declarations.push(`var ${type}: ${name}${annotation};`);
    this.numbers.set(variable, name);
    for (const constraint of rest) this.post(constraint);
    this.link(variable);
    return name;
  }

  /** For a set that cannot be written: that the variable is within its ends, and in none of its gaps. */
  protected withinRanges(variable: VarId, set: Domain): Constraint {
    const gaps = complement([-Infinity, ...set.slice(1, -1), Infinity]);
    const parts = gaps.flatMap((low, end) =>
      end % 2 === 1 ? [] : iff(this.model.constant(0), member(variable, [low, gaps[end + 1]])),
    );
    const above = minOf(set) > -Infinity ? [linear([1], [variable], ">=", minOf(set))] : [];
    const below = maxOf(set) < Infinity ? [linear([1], [variable], "<=", maxOf(set))] : [];
    return conjunction([...above, ...below, ...parts]);
  }

  private integerType(variable: VarId, domain: Domain): [type: string, rest: Constraint[]] {
    if (isWritable(domain)) return [setOf(domain).text, []];
    const hull = [minOf(domain), maxOf(domain)];
    return [isWritable(hull) ? setOf(hull).text : "int", [this.withinRanges(variable, domain)]];
  }

  private link(variable: VarId): void {
    if (this.truths.has(variable) && this.numbers.has(variable))
      this.write(["bool2int", this.boolean(variable), this.integer(variable)]);
  }

  private newName(): string {
    return `${INTRODUCED}${this.declarations.length}`;
  }
}

function floatType(variable: VarId, cells: Domain): [type: string, rest: Constraint[]] {
  const ends = [minOf(cells), maxOf(cells)];
  if (ends.every((end) => Math.abs(end) < MAX_CELL))
    return [ends.map((end) => floatOf(realOf(end)).text).join(".."), []];
  const limit = (end: number, side: number): Constraint[] =>
    Math.abs(end) < MAX_CELL ? [realSum([1], [variable], side === 0 ? ">=" : "<=", realOf(end))] : [];
  return ["float", ends.flatMap(limit)];
}
