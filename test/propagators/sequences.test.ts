import { testConstraint } from "../support/harness.js";
import { SEQUENCES } from "../support/specifications.js";

for (const [name, specification] of Object.entries(SEQUENCES)) testConstraint(name, specification);
