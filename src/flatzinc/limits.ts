import { type Domain, sizeOf } from "../model/domain.js";
import { ItemError } from "./errors.js";

export const MAX_ARRAY_LENGTH = 10_000_000;
export const MAX_VARIABLES = 20_000_000;
export const MAX_NESTING = 200;
/** Each possible member of a set variable costs a Boolean. */
export const MAX_SET_UNIVERSE = 1_000_000;

export function exactInteger(value: number): number {
  if (Number.isSafeInteger(value)) return value;
  throw new ItemError(`the integer ${value} passes the limit of ±${Number.MAX_SAFE_INTEGER}`);
}

/** Outer ends past the limit become infinite, which admits no other value that the solver can hold. */
export function exactDomain(domain: Domain): Domain {
  if (domain.every(Number.isSafeInteger)) return domain;
  return domain.map((end, place) => {
    if (place === 0 && end < -Number.MAX_SAFE_INTEGER) return -Infinity;
    return place === domain.length - 1 && end > Number.MAX_SAFE_INTEGER ? Infinity : exactInteger(end);
  });
}

export function checkUniverse(domain: Domain): Domain {
  if (sizeOf(domain) <= MAX_SET_UNIVERSE) return domain;
  throw new ItemError(`a set variable may range over at most ${MAX_SET_UNIVERSE} values, not ${sizeOf(domain)}`);
}
