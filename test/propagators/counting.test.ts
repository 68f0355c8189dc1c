import { testConstraint } from "../support/harness.js";
import { COUNTING } from "../support/specifications.js";

for (const [name, specification] of Object.entries(COUNTING)) testConstraint(name, specification);
