/** A long computation that yields every few milliseconds, so that its caller can watch the clock. */
export type Steps<Result> = Generator<undefined, Result>;

const ITEMS_PER_STEP = 32;

/** Visits the items in order, with pauses. */
export function* stepThrough<T>(items: readonly T[], visit: (item: T, index: number) => void): Steps<void> {
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    const end = Math.min(start + ITEMS_PER_STEP, items.length);
    for (let index = start; index < end; index++) visit(items[index], index);
    yield;
  }
}

/** Runs a computation to its end without pausing. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
