import type { Steps } from "../model/steps.js";
import type { Name } from "./names.js";
import type { FloatSetValue, SetValue, Value } from "./values.js";

export interface Type {
  /** Arrays in JSON do not declare a type, so theirs is "any". */
  readonly base: "bool" | "int" | "float" | "set" | "any";
  readonly domain?: SetValue | FloatSetValue;
}

export interface Declaration {
  readonly name: Name;
  /** Null unless this declares an array. */
  readonly length: number | null;
  readonly isVariable: boolean;
  readonly type: Type;
  readonly annotations: readonly Value[];
  readonly value: Value | null;
}

export type Goal = "satisfy" | "minimize" | "maximize";

/** Receives the items of a file in order. An offset is the place of the item, or name, in the text. */
export interface ItemSink {
  /** What is left of the work on the last item. It must be stepped through before the next one. */
  readonly unfinished: Steps<void> | undefined;
  declaration(declaration: Declaration, offset: number): void;
  constraint(name: string, args: readonly Value[], annotations: readonly Value[], offset: number): void;
  solve(goal: Goal, objective: Value | undefined, annotations: readonly Value[], offset: number): void;
  lookUp(name: Name, index: number | null, offset: number): Value;
  /** Inside an annotation, a name that is not declared is an annotation itself. */
  lookUpOrAtom(name: Name): Value;
  fail(cause: string, offset: number): never;
}
