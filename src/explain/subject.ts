import type { OutputItem } from "../flatzinc/output.js";
import type { Lineage } from "../questions/conflicts.js";
import type { Switched } from "../questions/switches.js";
import type { UserConstraint } from "./report.js";

/** A model to explain. Each of the user's constraints has a switch, and is known by that switch's place. */
export interface Subject extends Switched {
  readonly outputs: readonly OutputItem[];
  readonly lineage: Lineage;
  /** The constraints, in the order of the source. */
  describe(places: readonly number[]): UserConstraint[];
  /** Whether the compiler found that this one cannot hold. */
  isFalse(place: number): boolean;
}

/** The families of a round of a loop: its item, and then the rounds of each loop around it. */
export function lineageOf(item: string, values: readonly string[]): string[] {
  return values.map((_, depth) => [item, ...values.slice(0, depth)].join("\n"));
}

export function inSourceOrder(constraints: readonly UserConstraint[]): UserConstraint[] {
  return constraints.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}
