import { FlatZincError } from "../flatzinc/errors.js";

/** A fault in a MiniZinc model or its data. The message reads `file:line:column: reason`; both count from 1. */
export class MiniZincError extends Error {
  override readonly name = "MiniZincError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly column: number,
    readonly reason: string,
  ) {
    super(`${file}:${line}:${column}: ${reason}`);
  }
}

/**
 * An error on its way between threads, where it would lose its class.
 * @internal
 */
export type Fault = { readonly place: ConstructorParameters<typeof MiniZincError> } | { readonly error: unknown };

/** @internal */
export function faultOf(error: unknown): Fault {
  const hasPlace = error instanceof MiniZincError || error instanceof FlatZincError;
  return hasPlace ? { place: [error.file, error.line, error.column, error.reason] } : { error };
}

/** @internal */
export function errorOf(fault: Fault): unknown {
  return "place" in fault ? new MiniZincError(...fault.place) : fault.error;
}
