import { BOOLEAN, contains, type Domain, INTEGERS, intersect, sizeOf, valuesOf } from "../model/domain.js";
import { cellOf } from "../model/real-grid.js";
import { clause } from "../model/shorthand.js";
import { cellsOf, type Converter } from "./converter.js";
import { ItemError } from "./errors.js";
import type { Declaration, Type } from "./items.js";
import { checkUniverse, MAX_ARRAY_LENGTH, MAX_VARIABLES } from "./limits.js";
import { floatValue, tagged, type Value } from "./values.js";

/** What a declared name stands for. Makes the variables that the declaration introduces. */
export function valueOf({ length, isVariable, type, value }: Declaration, converter: Converter): Value {
  if (value === null && !isVariable) throw new ItemError("a parameter needs a value");
  if (length === null && value !== null) return confined(value, type, converter);
  if (length === null) return type.base === "set" ? newVariables(1, type, converter)[0] : newVariable(type, converter);
  if (length > MAX_ARRAY_LENGTH)
    throw new ItemError(`an array may have at most ${MAX_ARRAY_LENGTH} elements, not ${length}`);
  if (value === null) return newVariables(length, type, converter);
  const items = converter.array(value);
  if (items.length !== Math.max(length, 0))
    throw new ItemError(`declared with ${length} elements, but given ${items.length}`);
  return items.map((item) => confined(item, type, converter));
}

function integerDomain({ domain }: Type, converter: Converter): Domain {
  return domain === undefined ? INTEGERS : converter.set(domain);
}

function realDomain({ domain }: Type): Domain {
  return cellsOf(domain === undefined ? INTEGERS : domain.kind === "set" ? domain.domain : domain.ends);
}

function newVariables(count: number, type: Type, converter: Converter): Value[] {
  const each = type.base === "set" && type.domain ? sizeOf(checkUniverse(integerDomain(type, converter))) : 1;
  if (converter.model.domains.length + count * each > MAX_VARIABLES) {
    throw new ItemError(
      `a model may have at most ${MAX_VARIABLES} variables, counting one for each possible member of a set`,
    );
  }
  return Array.from({ length: count }, () => newVariable(type, converter));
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
