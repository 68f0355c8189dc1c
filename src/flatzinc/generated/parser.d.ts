// The types of the parser that the build generates from flatzinc-grammar/flatzinc.peggy.
import type { ItemSink } from "../items.js";

export interface Expectation {
  readonly type: "literal" | "class" | "any" | "end" | "other";
  readonly text?: string;
  readonly description?: string;
}

export interface ItemParser {
  /** Hands some items to the sink, and returns where it stopped: at `start` if the first is faulty. */
  batchAt(start: number): number;
  /** How far the faulty item at `start` makes sense, and what could have followed. */
  faultAt(start: number): { offset: number; expected: Expectation[] };
}

export function parse(text: string, options: { startRule: "ItemParser"; sink: ItemSink }): ItemParser;
