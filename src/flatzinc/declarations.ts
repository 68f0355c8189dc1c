import { BOOLEAN, contains, type Domain, INTEGERS, intersect, sizeOf, valuesOf } from "../model/domain.js";
import { cellOf } from "../model/real-grid.js";
import { clause } from "../model/shorthand.js";
import { finish, type Steps } from "../model/steps.js";
import { cellsOf, type Converter } from "./converter.js";
import { ItemError } from "./errors.js";
import type { Declaration, Type } from "./items.js";
import { checkUniverse, MAX_ARRAY_LENGTH, MAX_VARIABLES } from "./limits.js";
import { floatValue, tagged, type Value } from "./values.js";

/** So many elements, or possible members of sets, are declared between two pauses. */
const ELEMENTS_PER_STEP = 2048;

/** What a declared name stands for. Makes the variables that the declaration introduces. */
export function valueOf(declaration: Declaration, converter: Converter): Value {
  const { length, isVariable, type, value } = declaration;
  if (length !== null) return finish(elementsOf(declaration, converter));
  if (value !== null) return confined(value, type, converter);
  if (!isVariable) throw new ItemError("a parameter needs a value");
  if (type.base === "set") requireRoom(weightOf(type, converter), converter);
  return newVariable(type, converter);
}

/** Whether this declares an array that may take more than one step. */
export function isLongArray({ length, type }: Declaration): boolean {
  return length !== null && (length > ELEMENTS_PER_STEP || type.base === "set");
}

/** `valueOf` for an array, with pauses. */
export function elementsOf(
  { length, isVariable, type, value }: Declaration,
  converter: Converter,
): Steps<readonly Value[]> {
  const count = Math.max(length ?? 0, 0);
  if (value === null && !isVariable) throw new ItemError("a parameter needs a value");
  if (count > MAX_ARRAY_LENGTH)
    throw new ItemError(`an array may have at most ${MAX_ARRAY_LENGTH} elements, not ${count}`);
  if (value === null) return newVariables(count, type, converter);
  const items = converter.array(value);
  if (items.length !== count) throw new ItemError(`declared with ${count} elements, but given ${items.length}`);
  return allConfined(items, type, converter);
}

function* newVariables(count: number, type: Type, converter: Converter): Steps<Value[]> {
  const weight = weightOf(type, converter);
  requireRoom(count * weight, converter);
  const variablesPerStep = Math.ceil(ELEMENTS_PER_STEP / Math.max(weight, 1));
  const variables: Value[] = [];
  while (variables.length < count) if (variables.push(newVariable(type, converter)) % variablesPerStep === 0) yield;
  return variables;
}

function* allConfined(items: readonly Value[], type: Type, converter: Converter): Steps<readonly Value[]> {
  let changed: Value[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = confined(items[index], type, converter);
    if (item !== items[index]) (changed ??= items.slice())[index] = item;
    if ((index + 1) % ELEMENTS_PER_STEP === 0) yield;
  }
  return changed ?? items;
}

function integerDomain({ domain }: Type, converter: Converter): Domain {
  return domain === undefined ? INTEGERS : converter.set(domain);
}

function realDomain({ domain }: Type): Domain {
  return cellsOf(domain === undefined ? INTEGERS : domain.kind === "set" ? domain.domain : domain.ends);
}

/** How many of the model's variables a variable of this type takes. */
function weightOf(type: Type, converter: Converter): number {
  return type.base === "set" && type.domain ? sizeOf(checkUniverse(integerDomain(type, converter))) : 1;
}

function requireRoom(variables: number, { model }: Converter): void {
  if (model.domains.length + variables <= MAX_VARIABLES) return;
  throw new ItemError(
    `a model may have at most ${MAX_VARIABLES} variables, counting one for each possible member of a set`,
  );
}

function newVariable(type: Type, converter: Converter): Value {
  const { model } = converter;
  switch (type.base) {
    case "bool":
      return { kind: "boolVar", id: model.addVariable(BOOLEAN) };
    case "int":
      return { kind: "intVar", id: model.addVariable(integerDomain(type, converter)) };
    case "float":
      return { kind: "floatVar", id: model.addReal(realDomain(type)) };
    case "any":
      throw new ItemError("a variable needs a type");
    case "set": {
      if (type.domain === undefined) throw new ItemError("a set variable needs a finite set of possible members");
      const universe = valuesOf(checkUniverse(integerDomain(type, converter)));
      return { kind: "setVar", members: new Map(universe.map((value) => [value, model.addVariable(BOOLEAN)])) };
    }
  }
}

/** The value, checked against the type and held to its domain. */
function confined(value: Value, type: Type, converter: Converter): Value {
  const { model } = converter;
  if (type.base === "bool") {
    converter.boolean(value);
  } else if (type.base === "int") {
    if (typeof value === "number" && contains(integerDomain(type, converter), value)) return value;
    const variable = converter.variable(value);
    if (typeof value !== "object") model.constraints.push(clause([]));
    else if (type.domain) model.domains[variable] = intersect(model.domains[variable], integerDomain(type, converter));
  } else if (type.base === "float") {
    const variable = tagged(value);
    if (variable?.kind === "floatVar")
      model.domains[variable.id] = intersect(model.domains[variable.id], realDomain(type));
    else if (!contains(realDomain(type), cellOf(converter.float(value)))) model.constraints.push(clause([]));
    return typeof value === "number" ? floatValue(value) : value;
  } else if (type.base === "set" && (type.domain !== undefined || tagged(value)?.kind !== "set")) {
    const universe = integerDomain(type, converter);
    for (const [member, literal] of converter.members(value)) {
      if (!contains(universe, member)) model.constraints.push(clause([~literal]));
    }
  }
  return value;
}
