import { noMore } from "../solver/arguments.js";
import { integers, labelled, nameOf } from "./arguments.js";
import type { KConstraint } from "./constraint.js";
import { joined } from "./part.js";
import { type KProblem, problemOf } from "./problem.js";
import { inRisingOrder, KSetTerm } from "./set-term.js";
import { KBoolVar } from "./variables.js";

/** A variable whose value is any subset of `universe`. It costs a Boolean for each of those integers. */
export class KSetVar extends KSetTerm {
  /** Its label in messages and output, which need not be unique. */
  readonly name: string;
  /** @internal */
  readonly booleans: ReadonlyMap<number, KBoolVar>;

  constructor(problem: KProblem, name: string, universe: Iterable<number>, ...extra: []) {
    const where = labelled("KSetVar", name);
    noMore(where, extra);
    const { statement } = problemOf(where, problem);
    const values = inRisingOrder(integers(where, "universe", universe));
    const label = nameOf(where, name) || `_${statement.variables.length}`;
    const members = new Map<number, KConstraint>();
    super(problem, members, () => label);
    this.name = nameOf(where, name);
    const booleans = (this.booleans = new Map<number, KBoolVar>());
    statement.declareAsOne(this.name, () => {
      for (const value of values) booleans.set(value, new KBoolVar(problem, `${value} in ${label}`));
      return this;
    });
    for (const [value, { isTrue }] of booleans) members.set(value, isTrue);
  }

  /** Its name and the values that it may hold. */
  override toJSON(): { name: string; universe: number[] } {
    return { name: this.name, universe: [...this.members.keys()] };
  }

  /** @internal */
  protected override inspect(): string {
    return `${this.toString()} within {${joined([...this.members.keys()], String)}}`;
  }
}
