import { member } from "../../model/shorthand.js";
import type { Steps } from "../../model/steps.js";
import type { Problem, Reduction } from "../reduction.js";
import { Columns } from "./columns.js";
import { DualFixing } from "./dual-fixing.js";
import { Loosened } from "./loosened.js";

/** Finds values that some best solution does without. Only the first so many `variables` are the model's. */
export function* findDominance(problem: Problem, variables: number): Steps<Reduction[]> {
  const { substitution } = problem;
  const loosened = yield* Loosened.of(problem);
  const fixing = new DualFixing(loosened, substitution, variables);
  yield* fixing.run();
  const dominations = yield* new Columns(substitution, fixing.domains).dominations(loosened.constraints, loosened.kept);
  // A fixing may rest on those before it, and the columns on them all, so each repair makes them all.
  const repair = (values: Float64Array): void => {
    for (const [root, value] of fixing.fixings) values[root] = value;
    loosened.tighten(values);
  };
  return [
    ...fixing.fixings.map(([root, value]) => ({ constraint: member(root, [value, value]), repair })),
    ...dominations.map(({ better, worse }) => ({
      constraint: member(worse, [0, 0]),
      repair(values: Float64Array): void {
        [values[better], values[worse]] = [1, 0];
        repair(values);
      },
    })),
  ];
}
