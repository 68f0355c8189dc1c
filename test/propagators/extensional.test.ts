import { testConstraint } from "../support/harness.js";
import { EXTENSIONAL } from "../support/specifications.js";

for (const [name, specification] of Object.entries(EXTENSIONAL)) testConstraint(name, specification);
