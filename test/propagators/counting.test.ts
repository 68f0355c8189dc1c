import { testConstraint } from "../support/harness.js";
import { COUNTING } from "../support/specifications.js";

for (const [name, specification] of Object.entries(COUNTING)) testConstraint(name, specification);

// Lowering one count is all that closes a Hall set here, which the general draws seldom reach.
testConstraint("crowded cardinality, by flow", {
  draw: (d) => {
    const values = [0, 1, 2];
    const counts = values.map(() => d.model.addVariable([0, 2]));
    const variables = [1, 1, 3].map((max) => d.model.addVariable([0, max]));
    return {
      kind: "cardinality",
      variables,
      values,
      atLeast: counts,
      atMost: counts,
      closed: false,
      filtering: "domain",
    };
  },
});
