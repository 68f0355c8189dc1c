import type { VarId } from "../model/constraint.js";

/** The answer depends on a value that is too large to compute with exactly. */
export class IntegerOverflow extends Error {
  /** `variable` is the model's, if the value was one of its variables' rather than an intermediate result. */
  constructor(
    readonly variable: VarId | undefined,
    private readonly limit = Number.MAX_SAFE_INTEGER,
  ) {
    super(`an integer passed the limit of ±${limit}`);
  }

  /** The message, given the variable's name. */
  describe(name = "an intermediate result"): string {
    return `${name} needs a value past the limit of ±${this.limit}, so the search cannot be completed`;
  }
}
