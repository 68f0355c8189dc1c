import type { Comparison, Constraint, VarId } from "../model/constraint.js";
import { BOOLEAN, complement, type Domain, preimage } from "../model/domain.js";
import { Model } from "../model/model.js";
import { implies } from "../model/shorthand.js";
import { mapInSteps, type Steps } from "../model/steps.js";
import { type Condition, holding } from "../questions/condition.js";
import { Inquiry } from "../questions/inquiry.js";
import { RoundedData } from "../solver/rounded-data.js";
import type { KConstraint } from "./constraint.js";
import type { KProblem } from "./problem.js";
import type { Setup } from "./setup.js";
import type { Translation } from "./translation.js";

/** So many Booleans are set aside, beyond those needed at once, for assumptions that are yet to come. */
const SPARE_SWITCHES = 64;
/** When the engine is loaded anew, the constraints of earlier assumptions stay in it unless there are more than this. */
const MAX_IDLE_SWITCHES = 100;

/** In each clause, at least one condition holds. */
type Clauses = readonly (readonly Condition[])[];

/** An engine that is idle, for each problem that has been solved under assumptions. */
const IDLE = new WeakMap<KProblem, Memory>();

function within(variable: VarId, domain: Domain): Condition[] {
  return domain.flatMap((min, end) => (end % 2 === 0 ? [{ variable, min, max: domain[end + 1] }] : []));
}

function valuesThatAre(comparison: Comparison, limit: number): Domain {
  const [below, above] = [
    [-Infinity, limit],
    [limit, Infinity],
  ];
  const sets = {
    "<=": below,
    ">": complement(below),
    ">=": above,
    "<": complement(above),
    "=": [limit, limit],
    "!=": complement([limit, limit]),
  };
  return sets[comparison];
}

function clausesOf(constraint: Constraint): Clauses | undefined {
  switch (constraint.kind) {
    case "clause":
      return [constraint.literals.map(holding)];
    case "member":
      return [within(constraint.variable, constraint.set)];
    case "linear": {
      const { variables, coefficients, comparison, constant } = constraint;
      if (variables.length !== 1 || coefficients[0] === 0) return undefined;
      return [within(variables[0], preimage(valuesThatAre(comparison, constant), coefficients[0], 0))];
    }
    case "conjunction": {
      const parts = constraint.constraints.map(clausesOf);
      return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
    }
    default:
      return undefined;
  }
}

/**
 * One engine for the searches of a problem under assumptions, so that each starts with what the others learned.
 * Conditions on single variables, and clauses of them, are assumed as they come. Any other constraint needs a switch in
 * the model, so the engine is loaded anew the first time that it is assumed.
 */
export class Memory {
  private inquiry: Inquiry | undefined;
  private translation: Translation | undefined;
  /** By the text of a constraint: those of the model, and those of the clauses that this engine was given. */
  private readonly switches = new Map<string, VarId>();
  private readonly clauseSwitches = new Map<string, VarId>();
  private spares: VarId[] = [];
  private readonly tests = new Map<unknown, number>();

  /** The engine that was last used for the same setup, or a new one. No other search gets it until it is put back. */
  static take(problem: KProblem, setup: Setup): Memory {
    const idle = IDLE.get(problem);
    IDLE.delete(problem);
    return idle?.setup.isAs(setup) ? idle : new Memory(problem, setup);
  }

  private constructor(
    private readonly problem: KProblem,
    private readonly setup: Setup,
  ) {}

  putBack(): void {
    IDLE.set(this.problem, this);
  }

  /** An engine that can assume the constraints, and one condition that stands for each. */
  *prepare(
    assumed: readonly KConstraint[],
  ): Steps<{ inquiry: Inquiry; translation: Translation; conditions: Condition[] }> {
    const translation = (this.translation ??= yield* this.setup.translate());
    const meanings = yield* mapInSteps(assumed, (constraint) => this.meaningOf(translation, constraint));
    if (this.inquiry === undefined && this.switches.size > assumed.length + MAX_IDLE_SWITCHES) {
      this.switches.clear();
      this.translation = undefined;
      return yield* this.prepare(assumed);
    }
    const unseen = new Set(
      meanings.flatMap(({ key, clauses }) => (isDirect(clauses) || this.clauseSwitches.has(key) ? [] : key)),
    );
    if (unseen.size > this.spares.length) this.inquiry = undefined;
    const inquiry = (this.inquiry ??= yield* this.open(translation.model, unseen.size));
    const conditions = meanings.map(({ key, clauses }) =>
      isDirect(clauses) ? clauses[0][0] : this.switchOn(inquiry, key, clauses),
    );
    return { inquiry, translation, conditions };
  }

  private meaningOf(translation: Translation, assumed: KConstraint): { key: string; clauses: Clauses } {
    const constraint = translation.constraint(assumed);
    const key = this.textOf(constraint);
    const clauses = clausesOf(constraint);
    const declared = this.setup.statement.variables.length;
    if (clauses?.every((clause) => clause.every(({ variable }) => variable < declared))) return { key, clauses };
    let isOn = this.switches.get(key);
    if (isOn === undefined) {
      this.switches.set(key, (isOn = translation.defineInteger(BOOLEAN, (truth) => implies(truth, constraint))));
      this.inquiry = undefined;
    }
    return { key, clauses: [[holding(isOn)]] };
  }

  /** Equal constraints have the same text, and no others do. */
  private textOf(constraint: Constraint): string {
    const { tests } = this;
    return JSON.stringify(constraint, (_, value: unknown) => {
      if (typeof value === "function") return tests.get(value) ?? tests.set(value, tests.size).size - 1;
      return value === Infinity || value === -Infinity ? String(value) : value;
    });
  }

  private *open(original: Model, needed: number): Steps<Inquiry> {
    const model = Model.copyOf(original);
    const count = SPARE_SWITCHES + 2 * (needed + this.clauseSwitches.size);
    this.spares = Array.from({ length: count }, () => model.addVariable(BOOLEAN));
    this.clauseSwitches.clear();
    if (model.reals.length > 0) yield* (yield* RoundedData.of(model)).easeTests();
    return yield* Inquiry.open(model, [...this.switches.values(), ...this.spares], this.setup.settings);
  }

  private switchOn(inquiry: Inquiry, key: string, clauses: Clauses): Condition {
    let isOn = this.clauseSwitches.get(key);
    if (isOn === undefined) {
      [isOn] = this.spares.splice(-1);
      this.clauseSwitches.set(key, isOn);
      for (const clause of clauses) inquiry.requireAny([holding(~isOn), ...clause]);
    }
    return holding(isOn);
  }
}

function isDirect(clauses: Clauses): boolean {
  return clauses.length === 1 && clauses[0].length === 1;
}
