import type { VarId } from "../model/constraint.js";
import { contains, type Domain, domainOf, range } from "../model/domain.js";
import { cellOf } from "../model/real-grid.js";
import type { Source } from "./errors.js";
import type { OutputItem } from "./output.js";
import { isArray, tagged } from "./values.js";

const ASSIGNMENT = /^[ \t]*(\w+)\s*=\s*(?:array\d+d\s*\([^[;]*)?([^;]*);/gm;
const SCALAR = /\{[^}]*\}|-?\d+\s*\.\.\s*-?\d+|true|false|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/g;

function setOf(text: string): Domain {
  const numbers = (text.match(/-?\d+/g) ?? []).map(Number);
  return text.startsWith("{") ? domainOf(numbers) : range(numbers[0], numbers[1]);
}

/** The values of the output variables in the last solution of a file of FlatZinc output. */
export function readSolution(source: Source, outputs: readonly OutputItem[]): [VarId, number][] {
  const assignments = new Map([...source.text.matchAll(ASSIGNMENT)].map((match) => [match[1], match]));
  return outputs.flatMap(({ name, value }) => {
    const assignment = assignments.get(name);
    if (assignment === undefined) throw source.errorAt(source.text.length, `the solution gives no value to ${name}`);
    const items = isArray(value) ? value : [value];
    const given = assignment[2].match(SCALAR) ?? [];
    if (given.length !== items.length) {
      throw source.errorAt(assignment.index, `${name} needs ${items.length} values, not ${given.length}`);
    }
    return given.flatMap((text, place): [VarId, number][] => {
      const variable = tagged(items[place]);
      if (variable?.kind === "setVar") {
        const set = setOf(text);
        return [...variable.members].map(([member, id]) => [id, Number(contains(set, member))]);
      }
      if (variable?.kind === "floatVar") return [[variable.id, cellOf(Number(text))]];
      const number = text === "true" ? 1 : text === "false" ? 0 : Number(text);
      return variable !== undefined && "id" in variable ? [[variable.id, number]] : [];
    });
  });
}
