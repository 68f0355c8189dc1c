// The types of the parser that the build generates from flatzinc-grammar/flatzinc.peggy.
import type { ItemSink } from "../items.js";

export interface Expectation {
  readonly type: "literal" | "class" | "any" | "end" | "other";
  readonly text?: string;
  readonly description?: string;
}

export class SyntaxError extends Error {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly Expectation[];
}

export function parse(
  text: string,
  options: { startRule: "Batch" | "FaultyItem"; start: number; sink: ItemSink },
): number;
