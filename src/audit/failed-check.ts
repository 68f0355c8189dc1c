/** The solver found an assignment that breaks the model, or an audit found a false step. This is a fault in the solver. */
export class FailedCheck extends Error {
  /** `constraint` is a place in the model's list, if one of them is to blame. */
  constructor(
    readonly constraint: number | undefined,
    what: string,
  ) {
    super(`internal error: ${what}`);
  }
}
