import type { Steps } from "../model/steps.js";

/** The result of the steps, or undefined if they were dropped at a pause because the limit was reached. */
export function* until<Result>(isReached: () => boolean, steps: Steps<Result>): Steps<Result | undefined> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (isReached()) return undefined;
    yield;
  }
}
