import type { Constraint, Filtering, VarId } from "../../model/constraint.js";
import { domainOf } from "../../model/domain.js";
import type { Model, Objective } from "../../model/model.js";
import { clause } from "../../model/shorthand.js";
import { callOf } from "./calls.js";
import { type Call, expressionOf, isWritable, setOf } from "./expressions.js";
import { type Control, INTRODUCED, Scribe } from "./scribe.js";

/** A variable, or an array of them if it has sizes, that no other output has. */
interface ScalarOutput {
  readonly name: string;
  readonly variables: readonly VarId[];
  readonly sizes: readonly number[];
  readonly isBoolean: boolean;
}

/** A set, as the Boolean of each value that it may hold. */
interface SetOutput {
  readonly name: string;
  readonly members: ReadonlyMap<number, VarId>;
}

export type Output = ScalarOutput | SetOutput;

/** The nearest of the standard annotations, which are all that MiniZinc knows without an include. */
const ANNOTATIONS: Readonly<Record<Filtering, string>> = {
  value: "value_propagation",
  pairs: "value_propagation",
  bounds: "bounds",
  domain: "domain",
  ac3: "domain",
  ac2001: "domain",
  cardinality: "domain",
};

/** MiniZinc's keywords, and the constants and annotations of its library. */
const RESERVED = new RegExp(
  `^(?:${`ann annotation any array bool case constraint default diff div else elseif endif enum false float function if in
  include infinity int intersect let list maximize minimize mod not of op opt output par predicate record satisfy set solve
  string subset superset symdiff test then true tuple type union var variant_record where xor
  add_to_output annotated_expression (anti_)?first_fail array_check_form (bounds|domain|value)_propagation bounds
  cache_result complete computed_domain debug_mode dom_w_deg domain domain_change_constraint empty_annotation impact indomain
  input_order is_defined_var is_reverse_map largest max_regret maybe_partial most_constrained no_cse no_output occurrence
  output_only output_var restart_none smallest var_is_introduced (ctx|indomain|outdomain|kalis|mzn|promise)_.*`.replace(
    /\s+/g,
    "|",
  )})$`,
);

/** The predicates that every reader of FlatZinc knows. The others are declared. */
const STANDARD =
  /^(?:(?:(?:int|float)_lin_(?:eq|ne|le)|float_lin_lt|set_in)(?:_reif)?|bool_(?:clause|not)|bool2int|int2float|array_bool_xor|array_var_float_element|int_(?:abs|times|div|mod|pow)|float_(?!floor|ceil|round)[a-z0-9]+)$/;

/** The nearest thing to a name that FlatZinc allows. It never has the form of the writer's own names. */
export function identifierOf(name: string): string {
  const word = name.replace(/\W+/g, "_").replace(/_$/, "");
  return /^[a-z]/i.test(word) && !RESERVED.test(word) && !`${word}_`.startsWith(INTRODUCED) ? word : `v_${word}`;
}

/** Writes a model as FlatZinc that any reader of the standard can parse. Its globals have this solver's names. */
export class FlatZincWriter extends Scribe {
  private readonly predicates = new Map<string, string>();
  private readonly arrays: string[] = [];
  protected readonly items: string[] = [];
  protected readonly annotations = ANNOTATIONS;

  constructor(model: Model, outputs: readonly Output[]) {
    super(model);
    for (const output of outputs) {
      if ("members" in output) this.declareSet(output);
      else if (output.sizes.length > 0) this.declareArray(output);
      else if (output.isBoolean) this.declareBoolean(output.variables[0], output.name, " :: output_var");
      else this.declareNumber(output.variables[0], output.name, " :: output_var");
    }
  }

  /** The whole text. Several objectives are a goal hierarchy. */
  text(objectives: readonly Objective[]): string {
    if (this.model.domains.some(({ length }) => length === 0)) this.post(clause([]));
    for (const constraint of this.model.constraints) this.post(constraint);
    const solve = this.solveItem(objectives);
    return `${[...this.predicates.values(), ...this.declarations, ...this.arrays, ...this.items, solve].join("\n")}\n`;
  }

  post(constraint: Constraint, control?: Control): void {
    if (constraint.kind === "member" && !isWritable(constraint.set)) {
      this.post(this.withinRanges(constraint.variable, constraint.set), control);
    } else if (constraint.kind === "reified") {
      const { literal, bothWays } = constraint;
      if (control === undefined) {
        this.post(constraint.constraint, { form: bothWays ? "reif" : "imp", literal });
        return;
      }
      const literals = [~literal, this.truthOf(constraint.constraint)];
      this.post(bothWays ? { kind: "parity", literals } : clause(literals), control);
    } else if (constraint.kind !== "conjunction") {
      const filtering = "filtering" in constraint ? constraint.filtering : undefined;
      this.write(callOf(constraint, this), control, filtering && ` :: ${this.annotations[filtering]}`);
    } else if (control?.form === "reif") {
      const failures = constraint.constraints.map((part) => ~this.truthOf(part));
      this.post(clause(failures), { form: "reif", literal: ~control.literal });
    } else {
      for (const part of constraint.constraints) this.post(part, control);
    }
  }

  write([base, ...given]: Call, control?: Control, annotation = ""): void {
    const name = control ? `${base}_${control.form}` : base;
    const args = [...given.map(expressionOf), ...(control ? [this.boolean(control.literal)] : [])];
    if (!this.predicates.has(name) && !STANDARD.test(name))
      this.predicates.set(
        name,
        `predicate ${name}(${args.map(({ type }, place) => `${type}: a${place}`).join(", ")});`,
      );
    this.items.push(`constraint ${name}(${args.map(({ text }) => text).join(", ")})${annotation};`);
  }

  private declareArray({ name, variables, sizes, isBoolean }: ScalarOutput): void {
    const isReal = variables.some((variable) => this.isReal(variable));
    const { type, text } = isBoolean
      ? this.booleans(variables)
      : isReal
        ? this.floats(variables)
        : this.integers(variables);
    const shape = `output_array([${sizes.map((size) => `1..${size}`).join(",")}])`;
    this.arrays.push(`${type.replace("[int]", `[1..${variables.length}]`)}: ${name} :: ${shape} = ${text};`);
  }

  private declareSet({ name, members }: SetOutput): void {
    this.declarations.push(`var set of ${setOf(domainOf(members.keys())).text}: ${name} :: output_var;`);
    for (const [value, literal] of members)
      this.write(["set_in", value, { type: "var set of int", text: name }], { form: "reif", literal });
  }

  private solveItem(objectives: readonly Objective[]): string {
    const steps = this.model.search.flatMap((step) =>
      step.kind === "integers"
        ? `int_search(${this.integers(step.variables).text}, ${step.variableChoice}, ${step.valueChoice}, complete)`
        : [],
    );
    const search =
      steps.length > 1 ? ` :: seq_search([${steps.join(", ")}])` : steps.map((step) => ` :: ${step}`).join("");
    const goals = objectives.map(({ variable, sense }) => {
      const { type, text } = this.isReal(variable) ? this.float(variable) : this.integer(variable);
      return { sense, text, annotation: `${type.slice("var ".length)}_${sense.slice(0, 3)}_goal(${text})` };
    });
    if (goals.length === 1) return `solve${search} ${goals[0].sense} ${goals[0].text};`;
    const hierarchy =
      goals.length > 0 ? ` :: goal_hierarchy([${goals.map(({ annotation }) => annotation).join(", ")}])` : "";
    return `solve${search}${hierarchy} satisfy;`;
  }
}
