import { testConstraint } from "../support/harness.js";
import { LOGIC } from "../support/specifications.js";

for (const [name, specification] of Object.entries(LOGIC)) testConstraint(name, specification);
