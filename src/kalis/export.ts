import { FlatZincWriter, identifierOf, type Output } from "../flatzinc/write/writer.js";
import { constraintIn } from "./constraint.js";
import { type Declared, isGroup, type Statement } from "./statement.js";
import type { Translation } from "./translation.js";
import type { KVariable } from "./variables.js";

function outputOf(name: string, declared: Declared): Output {
  if ("booleans" in declared)
    return { name, members: new Map([...declared.booleans].map(([value, { id }]) => [value, id])) };
  const sizes: number[] = [];
  for (let level: Declared | undefined = declared; level && isGroup(level); level = level.at(0))
    sizes.push(level.length);
  const variables = [declared].flat(sizes.length as 1) as KVariable[];
  return { name, sizes, variables: variables.map(({ id }) => id), isBoolean: variables.some(constraintIn) };
}

/** A statement as FlatZinc, given its translation. Names become identifiers, which are distinct. */
export function flatZincOf(statement: Statement, { model, objectives }: Translation): string {
  const outputs = statement.distinctDeclarations(identifierOf).map(({ name, declared }) => outputOf(name, declared));
  return new FlatZincWriter(model, outputs).text(objectives);
}
