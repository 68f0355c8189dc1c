import type { Constraint, Literal, PerKind, Task } from "../../src/model/constraint.js";
import { kindOf } from "../../src/model/definitions/kinds.js";
import { type Domain, valuesOf } from "../../src/model/domain.js";
import { FILTERING, LITERALS, MATRIX, SET, VARIABLE, VARIABLES } from "../../src/model/fields.js";
import type { Model } from "../../src/model/model.js";
import { assignmentsOf } from "./brute-force.js";

type Argument = number | boolean | string | readonly Argument[];
type Call = [name: string, ...args: Argument[]];

const COUNTS = { "=": "eq", "!=": "neq", ">=": "leq", ">": "lt", "<=": "geq", "<": "gt" };
const SUMS = { "=": "eq", "!=": "ne", "<=": "le", "<": "lt", ">=": "le", ">": "lt" };
const OPERATORS = { "*": "times", div: "div", mod: "mod", pow: "pow" };
const ANNOTATIONS = {
  value: "kalis_forward_checking",
  bounds: "bounds",
  domain: "domain",
  pairs: "kalis_arc_consistency",
  ac3: "kalis_ac3",
  ac2001: "kalis_ac2001",
  cardinality: "kalis_using_gcc",
};

const x = (id: number) => `x${id}`;
const xs = (ids: readonly number[]) => ids.map(x);
const setOf = (domain: Domain) => (domain.length === 2 ? domain.join("..") : `{${valuesOf(domain).join()}}`);
const spelled = (argument: Argument): string =>
  typeof argument === "object" ? `[${argument.map(spelled).join()}]` : String(argument);

function tasksOf(tasks: readonly Task[], writer: Writer) {
  return [tasks.map((t) => x(t.start)), tasks.map((t) => x(t.duration)), tasks.map((t) => writer.boolean(t.present))];
}

function noFloats(): never {
  throw new Error("random models have no floats");
}

/** The call of a kind whose native has its name, and takes its fields in order. */
function plainCall(constraint: Constraint, writer: Writer): Call {
  const name = constraint.kind.replace(/[A-Z]/g, (initial) => `_${initial.toLowerCase()}`);
  const args = Object.entries(kindOf(constraint).fields).flatMap(([key, field]): Argument[] => {
    const value: unknown = Reflect.get(constraint, key);
    if (field === FILTERING) return [];
    if (field === VARIABLE) return [x(value as number)];
    if (field === VARIABLES) return [xs(value as number[])];
    if (field === LITERALS) return [(value as Literal[]).map((literal) => writer.boolean(literal))];
    if (field === SET) return [setOf(value as Domain)];
    return [field === MATRIX ? (value as number[][]).flat() : (value as Argument)];
  });
  return [`fzn_kalis_${name}`, ...args];
}

function callOf(constraint: Constraint, writer: Writer) {
  const write = CALLS[constraint.kind] as ((constraint: Constraint, writer: Writer) => Call) | undefined;
  return (write ?? plainCall)(constraint, writer);
}

/** The kinds that are written in some other way. */
const CALLS: Partial<PerKind<[Writer], Call>> = {
  clause: (c, w) => ["bool_clause", c.literals.map((literal) => w.boolean(literal)), []],
  parity: (c, w) => ["array_bool_xor", c.literals.map((literal) => w.boolean(literal))],
  reified: (c, w) => [c.bothWays ? "bool_eq" : "bool_le", w.boolean(c.literal), w.truthOf(c.constraint)],
  conjunction: (c, w) => [
    "int_lin_eq",
    c.constraints.map(() => 1),
    c.constraints.map((part) => w.indicator(part)),
    c.constraints.length,
  ],
  linear: ({ comparison, coefficients, variables, constant }) => {
    const sign = comparison[0] === ">" ? -1 : 1;
    return [`int_lin_${SUMS[comparison]}`, coefficients.map((a) => sign * a), xs(variables), sign * constant];
  },
  member: (c) => ["set_in", x(c.variable), setOf(c.set)],
  arithmetic: (c) => [`int_${OPERATORS[c.operator]}`, x(c.left), x(c.right), x(c.result)],
  absolute: (c) => ["int_abs", x(c.variable), x(c.result)],
  extremum: (c) => [c.sign > 0 ? "array_int_maximum" : "array_int_minimum", x(c.result), xs(c.variables)],
  argExtremum: (c) => [c.sign > 0 ? "fzn_kalis_arg_max" : "fzn_kalis_arg_min", xs(c.variables), c.first, x(c.index)],
  element: ({ subscripts, entries, result }) => {
    const indices = subscripts.flatMap(({ index, first }) => [x(index), first]);
    if (subscripts.length === 1) return ["fzn_kalis_element", ...indices, xs(entries), x(result)];
    return ["fzn_kalis_element2d", ...indices, subscripts[1].length, xs(entries), x(result)];
  },
  table: ({ variables, rows }) => [
    "fzn_kalis_table",
    xs(variables),
    variables.length > 0 ? rows.length : Math.min(rows.length, 1),
    rows.flat(),
  ],
  predicate: ({ variables, test }, w) => {
    const tuples = assignmentsOf(
      variables.map((id) => valuesOf(w.model.domains[id])),
      [],
    );
    return callOf({ kind: "table", variables, rows: tuples.filter(test) }, w);
  },
  regular: ({ variables, transitions, firstSymbol, start, accepting }) => [
    "fzn_kalis_regular",
    xs(variables),
    transitions.length,
    firstSymbol,
    transitions[0].length,
    transitions.flat().map((state) => state + 1),
    start + 1,
    setOf(accepting.map((state) => state + 1)),
  ],
  automaton: (c) => [
    "fzn_kalis_automaton",
    xs(c.variables),
    c.from,
    c.to,
    c.labels.map(setOf),
    c.costs,
    c.start,
    setOf(c.accepting),
    x(c.total),
  ],
  occurrence: ({ variables, target, comparison, bound }, w) => {
    if (typeof target === "number")
      return [`fzn_kalis_count_${COUNTS[comparison]}`, xs(variables), x(target), x(bound)];
    const count = w.fresh(`0..${variables.length}`);
    w.write(["fzn_kalis_among", count, xs(variables), setOf(target)]);
    return [`int_lin_${SUMS[comparison]}`, comparison[0] === ">" ? [-1, 1] : [1, -1], [count, x(bound)], 0];
  },
  cardinality: (c) => [
    "fzn_kalis_global_cardinality",
    xs(c.variables),
    c.values,
    xs(c.atLeast),
    xs(c.atMost),
    c.closed,
  ],
  distinctValues: (c) => ["fzn_kalis_nvalue", x(c.count), xs(c.variables)],
  binPacking: (c) => ["fzn_kalis_bin_packing_load", xs(c.loads), c.first, xs(c.bins), c.weights],
  circuit: (c) => [c.partial ? "fzn_kalis_subcircuit" : "fzn_kalis_circuit", xs(c.successors), c.first],
  lexicographic: (c) => [c.strict ? "fzn_kalis_lex_less" : "fzn_kalis_lex_lesseq", xs(c.left), xs(c.right)],
  valuePrecedence: (c) => ["fzn_kalis_value_precede_chain", c.order, xs(c.variables)],
  sequentialPrecedence: (c) => ["fzn_kalis_seq_precede_chain", xs(c.variables)],
  cumulative: (c, w) => ["fzn_kalis_cumulative", ...tasksOf(c.tasks, w), xs(c.demands), x(c.capacity)],
  disjunctive: (c, w) => ["fzn_kalis_disjunctive", ...tasksOf(c.tasks, w), c.strict],
  noOverlap: ({ boxes, strict }) => [
    "fzn_kalis_diffn",
    ...(["x", "y", "width", "height"] as const).map((field) => boxes.map((box) => x(box[field]))),
    strict,
  ],
  realLinear: noFloats,
  realFunction: noFloats,
};

class Writer {
  readonly declarations: string[] = [];
  readonly constraints: string[] = [];
  private readonly booleans = new Map<Literal, string>();

  constructor(
    readonly model: Model,
    private readonly dialect: "flatzinc" | "minizinc",
  ) {}

  fresh(type: string) {
    const name = `t${this.declarations.length}`;
    this.declarations.push(`var ${type}: ${name};`);
    return name;
  }

  boolean(literal: Literal): string {
    const name = this.booleans.get(literal) ?? this.fresh("bool");
    if (!this.booleans.has(literal))
      this.write(literal < 0 ? ["bool_not", this.boolean(~literal), name] : ["bool2int", name, x(literal)]);
    this.booleans.set(literal, name);
    return name;
  }

  truthOf(constraint: Constraint) {
    const truth = this.fresh("bool");
    this.post(constraint, "reif", truth);
    return truth;
  }

  indicator(constraint: Constraint) {
    const indicator = this.fresh("0..1");
    this.write(["bool2int", this.truthOf(constraint), indicator]);
    return indicator;
  }

  post(constraint: Constraint, form?: "reif" | "imp", control = "") {
    if (constraint.kind === "reified" && form === undefined) {
      this.post(constraint.constraint, constraint.bothWays ? "reif" : "imp", this.boolean(constraint.literal));
      return;
    }
    const filtering =
      "filtering" in constraint && constraint.filtering ? ` :: ${ANNOTATIONS[constraint.filtering]}` : "";
    this.write(callOf(constraint, this), form, control, filtering);
  }

  write([name, ...args]: Call, form?: "reif" | "imp", control = "", annotation = "") {
    const list = args.map(spelled).join(", ");
    const connective = form ? `${control} ${form === "reif" ? "<->" : "->"} ` : "";
    const flat = form ? `${name}_${form}(${list}, ${control})` : `${name}(${list})`;
    this.constraints.push(
      `constraint ${this.dialect === "flatzinc" ? flat + annotation : `${connective}my_${name}(${list})`};`,
    );
  }
}

/**
 * An integer model as FlatZinc. As "minizinc", each predicate is prefixed with `my_`, for
 * definitions.mzn to define, and the search is left to the solver.
 */
export function writeModel(model: Model, dialect: "flatzinc" | "minizinc" = "flatzinc") {
  const writer = new Writer(model, dialect);
  for (const constraint of model.constraints) writer.post(constraint);
  const { domains, outputs, objective, search } = model;
  const isFlat = dialect === "flatzinc";
  const variables = domains.map((domain, id) => {
    const isShown = isFlat && (outputs.includes(id) || id === objective?.variable);
    return `var ${domain.every(Number.isFinite) ? setOf(domain) : "int"}: ${x(id)}${isShown ? " :: output_var" : ""};`;
  });
  const steps = search.flatMap((step) =>
    isFlat && step.kind === "integers"
      ? ` :: int_search(${spelled(xs(step.variables))}, ${step.variableChoice}, ${step.valueChoice}, complete)`
      : [],
  );
  const solve = `solve${steps.join("")} ${objective ? `${objective.sense} ${x(objective.variable)}` : "satisfy"};`;
  return `${[...variables, ...writer.declarations, ...writer.constraints, solve].join("\n")}\n`;
}
