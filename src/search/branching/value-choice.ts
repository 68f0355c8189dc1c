import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { nearest, sizeOf, valueAt } from "../../model/domain.js";
import type { ValueChoice } from "../../model/model.js";
import type { SearchContext } from "../context.js";
import type { Random } from "../random.js";
import { midpoint } from "./creep-guard.js";
import type { SearchVariable } from "./search-variable.js";

/** The choices that look only at the bounds. */
export const BOUND_CHOICES: ReadonlySet<ValueChoice> = new Set([
  "indomain",
  "indomain_min",
  "indomain_max",
  "indomain_split",
  "indomain_split_random",
  "indomain_reverse_split",
  "outdomain_min",
  "outdomain_max",
]);

/** Over a wider range than this, ruling values out one by one would take a decision for each. */
const MAX_PEELED_WIDTH = 4096;

/** The choices that go straight to a value that ruling out would leave for last. */
const SHORTCUTS: Partial<Record<ValueChoice, ValueChoice>> = {
  outdomain_min: "indomain_max",
  outdomain_max: "indomain_min",
  outdomain_median: "indomain_max",
  outdomain_random: "indomain_random",
};

/** Makes the first decision that the choice calls for. The other branch comes from learning. */
export function decideByChoice(
  { engine, random, creepGuard, outwards }: SearchContext,
  variable: SearchVariable,
  given: ValueChoice,
): void {
  const { x } = variable;
  const min = engine.store.min(x);
  const max = engine.store.max(x);
  const choice = max - min > MAX_PEELED_WIDTH && !engine.values.isEnumerated(x) ? (SHORTCUTS[given] ?? given) : given;
  const needsMin = choice !== "indomain_max" && choice !== "outdomain_max";
  const needsMax = choice !== "indomain" && choice !== "indomain_min" && choice !== "outdomain_min";
  if ((needsMin && min === -Infinity) || (needsMax && max === Infinity)) outwards.enclose(x);
  else if (!(needsMin && needsMax) && choice.startsWith("in") && !engine.values.isEnumerated(x))
    creepGuard.decideLow(needsMin ? x : x ^ 1);
  else if (!needsMin || !needsMax) variable.decideValue(needsMin ? min : max, choice.startsWith("in"));
  else if (BOUND_CHOICES.has(choice))
    decideHalf(engine, x, choice === "indomain_split_random" ? random.chance(0.5) : choice === "indomain_split");
  else decideInside(engine, variable, choice, random);
}

function decideHalf(engine: Engine, x: Var, lower: boolean): void {
  const middle = midpoint(engine.store.min(x), engine.store.max(x));
  if (lower) engine.decide(x ^ 1, 0 - middle);
  else engine.decide(x, middle + 1);
}

function decideInside(engine: Engine, variable: SearchVariable, choice: ValueChoice, random: Random): void {
  const { x } = variable;
  const domain = variable.domain();
  if (choice === "indomain_interval") {
    if (domain.length > 2) engine.decide(x ^ 1, 0 - domain[1]);
    else decideHalf(engine, x, true);
  } else if (choice === "indomain_middle") {
    variable.decideValue(nearest(domain, engine.store.min(x) / 2 + engine.store.max(x) / 2), true);
  } else {
    const size = sizeOf(domain);
    const rank = choice.endsWith("median") ? Math.floor((size - 1) / 2) : random.below(size);
    variable.decideValue(valueAt(domain, rank), choice.startsWith("in"));
  }
}
