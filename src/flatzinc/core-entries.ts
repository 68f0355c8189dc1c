import type { Core } from "../goals/assumptions.js";
import type { VarId } from "../model/constraint.js";
import { INTRODUCED_PREFIX } from "./names.js";
import type { OutputItem } from "./output.js";
import type { Program } from "./program.js";
import { isArray, tagged } from "./values.js";

/** Such as `wish[2]`, for the variables in output arrays of one dimension. */
function elementNames(outputs: readonly OutputItem[]): Map<VarId, string> {
  const names = new Map<VarId, string>();
  for (const { name, value, indexSets } of outputs) {
    if (!isArray(value) || indexSets?.length !== 1 || name.startsWith(INTRODUCED_PREFIX)) continue;
    const first = Number.parseInt(indexSets[0]);
    value.forEach((item, place) => {
      const variable = tagged(item);
      if (variable?.kind === "boolVar") names.set(variable.id, `${name}[${first + place}]`);
    });
  }
  return names;
}

/**
 * A core as FlatZinc names it. MiniZinc turns the identifiers that were passed to `fzn_assume` back into the user's
 * expressions. Nothing does that for the annotation, so there an element's name is better than the compiler's.
 */
export function entriesOf({ members, demand }: Core, program: Program): string[] {
  const names = program.namesOf(demand ? [...members, demand.variable] : members);
  const elements = elementNames(program.outputs);
  const entries = members.map((variable) => {
    const name = names.get(variable);
    if (name === undefined) return elements.get(variable) ?? "false";
    const isObscure = name.startsWith(INTRODUCED_PREFIX) && !program.directives.hasAssumeItem;
    return (isObscure ? elements.get(variable) : undefined) ?? name;
  });
  const objective = demand && names.get(demand.variable);
  if (demand && objective !== undefined)
    entries.push(demand.max < Infinity ? `${objective} < ${demand.max + 1}` : `${objective} > ${demand.min - 1}`);
  return entries;
}
