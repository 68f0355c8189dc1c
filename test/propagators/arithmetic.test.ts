import { testConstraint } from "../support/harness.js";
import { ARITHMETIC } from "../support/specifications.js";

for (const [name, specification] of Object.entries(ARITHMETIC)) testConstraint(name, specification);
