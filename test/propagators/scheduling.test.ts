import { testConstraint } from "../support/harness.js";
import { SCHEDULING } from "../support/specifications.js";

for (const [name, specification] of Object.entries(SCHEDULING)) testConstraint(name, specification);
