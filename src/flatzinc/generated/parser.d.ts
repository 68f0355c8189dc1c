// The types of the parser that the build generates from flatzinc-grammar/flatzinc.peggy.
import type { ItemSink } from "../items.js";

export interface Expectation {
  readonly type: "literal" | "class" | "any" | "end" | "other";
  readonly text?: string;
  readonly description?: string;
}

export interface ItemParser {
  /**
   * Works for a few milliseconds, handing items to the sink. The next batch must start at `end`, which is `start` again
   * while a long item lasts, or if the first item is faulty.
   */
  batchAt(start: number): { end: number; isFaulty: boolean };
  /** How far the faulty item at `start` makes sense, and what could have followed. */
  faultAt(start: number): { offset: number; expected: Expectation[] };
}

export function parse(text: string, options: { startRule: "ItemParser"; sink: ItemSink }): ItemParser;
