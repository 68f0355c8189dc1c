import { holds } from "../model/definitions/holds.js";
import { contains } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { FailedCheck } from "./failed-check.js";

/** Throws unless the values satisfy the model as it was given. */
export function checkSolution({ domains, constraints }: Model, values: Float64Array): void {
  const stray = domains.findIndex((domain, variable) => !contains(domain, values[variable]));
  if (stray >= 0) throw new FailedCheck(undefined, `a solution breaks the domain of variable ${stray}`);
  const valueOf = (variable: number): number => values[variable];
  const broken = constraints.findIndex((constraint) => !holds(constraint, valueOf));
  if (broken >= 0) throw new FailedCheck(broken, `a solution breaks a constraint of kind ${constraints[broken].kind}`);
}
