import type { Steps } from "../model/steps.js";

/** Runs the steps, with a pause for whatever they yield. The result is undefined if the limit was reached first. */
export function* until<Result>(
  isReached: () => boolean,
  steps: Generator<unknown, Result | undefined>,
): Steps<Result | undefined> {
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (isReached()) return undefined;
      yield;
    }
  } finally {
    steps.return(undefined);
  }
}

/** Passes on only the pauses. */
export function quietly<Result>(steps: Generator<unknown, Result | undefined>): Steps<Result | undefined> {
  return until(() => false, steps);
}
