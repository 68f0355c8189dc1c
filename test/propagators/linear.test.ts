import { testConstraint } from "../support/harness.js";
import { LINEAR } from "../support/specifications.js";

for (const [name, specification] of Object.entries(LINEAR)) testConstraint(name, specification);
