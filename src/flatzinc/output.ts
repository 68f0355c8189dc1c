import type { VarId } from "../model/constraint.js";
import { type Domain, domainOf, maxOf, minOf, sizeOf, valuesOf } from "../model/domain.js";
import { ItemError } from "./errors.js";
import { checkUniverse } from "./limits.js";
import { type Name, spell } from "./names.js";
import { isArray, type SetVariable, tagged, type Value } from "./values.js";

/** A name to print with each solution. */
export interface OutputItem {
  readonly name: string;
  readonly value: Value;
  /** For an array, its index sets as text. */
  readonly indexSets?: readonly string[];
}

export const SOLUTION_END = "----------\n";
export const COMPLETE = "==========\n";
export const UNSATISFIABLE = "=====UNSATISFIABLE=====\n";
export const UNBOUNDED = "=====UNBOUNDED=====\n";
export const UNKNOWN = "=====UNKNOWN=====\n";

/** The output that a declaration's annotations ask for, if any. */
export function outputItemOf(name: Name, value: Value, annotations: readonly Value[]): OutputItem | undefined {
  for (const candidate of annotations) {
    const annotation = tagged(candidate);
    if (annotation?.kind !== "annotation") continue;
    if (annotation.name === "output_var")
      return { name: spell(name), value, indexSets: isArray(value) ? [`1..${value.length}`] : undefined };
    if (annotation.name === "output_array")
      return { name: spell(name), value, indexSets: indexSetsOf(annotation.args[0]) };
  }
  return undefined;
}

function indexSetsOf(argument: Value | undefined): string[] {
  if (!isArray(argument)) throw new ItemError("output_array needs a list of index sets");
  return argument.map((item) => {
    const set = tagged(item);
    if (set?.kind !== "set") throw new ItemError("output_array needs a list of index sets");
    return set.domain.length === 0 ? "1..0" : `${minOf(set.domain)}..${maxOf(set.domain)}`;
  });
}

/** The model's variables behind a value. */
export function variablesIn(value: Value): VarId[] {
  const variables: VarId[] = [];
  const collect = (item: Value): void => {
    const variable = tagged(item);
    if (isArray(item)) item.forEach(collect);
    else if (variable?.kind === "setVar") for (const member of variable.members.values()) variables.push(member);
    else if (variable !== undefined && "id" in variable) variables.push(variable.id);
  };
  collect(value);
  return variables;
}

function formatSet(domain: Domain): string {
  return domain.length === 2 && sizeOf(domain) > 1 ? `${domain[0]}..${domain[1]}` : `{${valuesOf(domain).join(",")}}`;
}

/** MiniZinc takes a number without a point for an integer. */
function formatFloat(value: number): string {
  return String(value).replace(/^-?\d+(?=e|$)/, "$&.0");
}

function membersIn({ members }: SetVariable, solution: Float64Array): number[] {
  return [...members].filter(([, id]) => solution[id] === 1).map(([member]) => member);
}

type Plain = number | boolean | Set<number> | Plain[];

/** An output's value in a solution, as JavaScript would have it. */
export function valueIn(value: Value, solution: Float64Array): Plain {
  if (typeof value !== "object") return value;
  if (isArray(value)) return value.map((item) => valueIn(item, solution));
  if (value.kind === "setVar") return new Set(membersIn(value, solution));
  if (value.kind === "set") return new Set(valuesOf(checkUniverse(value.domain)));
  if (value.kind === "intVar") return solution[value.id] + 0;
  if (value.kind === "boolVar") return solution[value.id] === 1;
  return Number(format(value, solution));
}

function format(value: Value, solution: Float64Array): string {
  if (typeof value !== "object") return String(value);
  if (isArray(value)) return `[${value.map((item) => format(item, solution)).join(", ")}]`;
  switch (value.kind) {
    case "intVar":
      return String(solution[value.id]);
    case "boolVar":
      return String(solution[value.id] === 1);
    case "floatVar":
      return formatFloat(solution[value.id]);
    case "setVar":
      return formatSet(domainOf(membersIn(value, solution)));
    case "float":
      return formatFloat(value.value);
    case "set":
      return formatSet(value.domain);
    default:
      throw new ItemError(`cannot print a ${value.kind}`);
  }
}

/** The assignments of a solution, without the line that ends it. */
export function formatSolution(items: readonly OutputItem[], solution: Float64Array): string {
  const lines = items.map(({ name, value, indexSets }) => {
    const text = format(value, solution);
    return `${name} = ${indexSets ? `array${indexSets.length}d(${indexSets.join(", ")}, ${text})` : text};\n`;
  });
  return lines.join("");
}

/** Assumptions that cannot all hold. */
export function formatCore(entries: readonly string[]): string {
  return `%%%mzn-core: [${entries.join(", ")}]\n`;
}

/** A block of statistics. MiniZinc parses the values, so they must be finite, and a large one must not look like an integer. */
export function formatStatistics(statistics: Readonly<Record<string, number | undefined>>): string {
  const lines = Object.entries(statistics).map(([name, value = NaN]) => {
    const text = Math.abs(value) > Number.MAX_SAFE_INTEGER ? formatFloat(value) : String(value);
    return Number.isFinite(value) ? `%%%mzn-stat: ${name}=${text}\n` : "";
  });
  return `${lines.join("")}%%%mzn-stat-end\n`;
}
