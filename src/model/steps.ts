/** A long computation that yields every few milliseconds, so that its caller can watch the clock. */
export type Steps<Result> = Generator<undefined, Result>;

const ITEMS_PER_STEP = 32;

/** The steps of a computation that is already over. */
export const DONE: Steps<void> = stepThrough([], () => undefined);

/** Visits the items in order, with pauses unless they are few. For items that are large, `yield` after each instead. */
export function* stepThrough<T>(items: readonly T[], visit: (item: T, index: number) => void): Steps<void> {
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    if (start > 0) yield;
    const end = Math.min(start + ITEMS_PER_STEP, items.length);
    for (let index = start; index < end; index++) visit(items[index], index);
  }
}

export function* mapInSteps<T, U>(items: readonly T[], convert: (item: T, index: number) => U): Steps<U[]> {
  const converted: U[] = [];
  yield* stepThrough(items, (item, index) => converted.push(convert(item, index)));
  return converted;
}

export function* filterInSteps<T>(items: readonly T[], test: (item: T) => boolean): Steps<T[]> {
  const kept: T[] = [];
  yield* stepThrough(items, (item) => {
    if (test(item)) kept.push(item);
  });
  return kept;
}

/** Runs a computation to its end without pausing. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
