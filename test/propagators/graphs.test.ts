import { testConstraint } from "../support/harness.js";
import { GRAPHS } from "../support/specifications.js";

for (const [name, specification] of Object.entries(GRAPHS)) testConstraint(name, specification);
