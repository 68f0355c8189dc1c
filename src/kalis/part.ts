import type { KProblem } from "./problem.js";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const MAX_PRINTED_ITEMS = 20;

/** What prints as its text, in a console as in a template. */
export abstract class KPrintable {
  /** A short description for people. Long lists in it are cut short. */
  abstract toString(): string;

  /** @internal */
  [INSPECT](): string {
    return this.inspect();
  }

  /** @internal */
  protected inspect(): string {
    return this.toString();
  }
}

/** What the terms, constraints and sets of a problem have in common. */
export abstract class KPart extends KPrintable {
  /** @internal It is undefined while only constants are involved. */
  abstract readonly problem: KProblem | undefined;
  /** @internal What messages call it. */
  abstract readonly [Symbol.toStringTag]: string;

  /** What `JSON.stringify` writes: the text, unless this is a variable. */
  toJSON(): unknown {
    return this.toString();
  }

  /** @internal JavaScript would answer `x <= 3` with a silent false. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    throw new TypeError(
      `a ${this[Symbol.toStringTag]} is not a number: use methods such as minus and le, or a solution's getValue`,
    );
  }
}

/** @internal The arguments of a constraint or a function, for printing and for finding their problem. */
export type Argument = KPart | number | readonly Argument[];

/** @internal The one problem that the arguments belong to, if any of them belongs to one. */
export function commonProblem(where: string, parts: readonly Argument[]): KProblem | undefined {
  let common: KProblem | undefined;
  for (const part of parts) {
    if (typeof part === "number") continue;
    const problem = part instanceof KPart ? part.problem : commonProblem(where, part);
    common ??= problem;
    if (problem !== undefined && problem !== common)
      throw new RangeError(`${where}: its variables belong to different problems`);
  }
  return common;
}

/** @internal The items as text, of which only the first few if they are many. */
export function joined<T>(items: readonly T[], print: (item: T, place: number) => string, separator = ", "): string {
  const shown = items.slice(0, MAX_PRINTED_ITEMS).map(print);
  if (items.length > shown.length) shown.push(`… ${items.length - shown.length} more`);
  return shown.join(separator);
}

/** @internal */
export function printed(argument: Argument): string {
  if (typeof argument === "number" || argument instanceof KPart) return argument.toString();
  return `[${joined(argument, printed)}]`;
}
