import { InvalidArgumentError } from "commander";
import { type Part, PARTS } from "../solver/settings.js";

/** A timer cannot wait much longer. */
const MAX_SECONDS = 2_000_000;

export function integerFrom(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(
      min === -Infinity
        ? "Expected an integer."
        : `Expected an integer from ${min} ${max === Infinity ? "up" : `to ${max}`}.`,
    );
  };
}

/** MiniZinc sends seeds as unsigned 64-bit numbers. */
export function seedFrom(text: string): number {
  integerFrom(-Infinity)(text);
  const seed = BigInt.asUintN(64, BigInt(text));
  return Number(BigInt.asIntN(32, seed ^ (seed >> 32n)));
}

export function toleranceFrom(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError("Expected a number between 0 and 1.");
}

export function secondsFrom(text: string): number {
  if (Number(text) >= 0.001 && Number(text) <= MAX_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Expected a number of seconds from 0.001 to ${MAX_SECONDS}.`);
}

export function partsFrom(text: string): Part[] {
  const parts = PARTS.filter((part) => text.split(",").includes(part));
  if (parts.length !== new Set(text.split(",").filter(Boolean)).size)
    throw new InvalidArgumentError(`Expected some of ${PARTS.join(", ")}.`);
  if (parts.includes("model") && parts.includes("activity"))
    throw new InvalidArgumentError("Either model or activity must stay.");
  return parts;
}

/** For an option that may be repeated. */
export function appended(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
