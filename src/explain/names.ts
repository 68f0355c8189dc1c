import { INTRODUCED_PREFIX, type Name, spell } from "../flatzinc/names.js";

/** An identifier as the reader of FlatZinc's text form knows it. */
export function nameFrom(identifier: string): Name {
  const number = Number(identifier.slice(INTRODUCED_PREFIX.length, -1));
  return Number.isInteger(number) && spell(number) === identifier ? number : identifier;
}
