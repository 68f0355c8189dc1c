import { describeReport } from "../explain/describe.js";
import type { ExplainOptions } from "../explain/investigation.js";
import type { Conflict, Report } from "../explain/report.js";
import { CALLBACK, checkedOptions, COUNT, FLAG, noMore, type Rules, SEARCH_RULES } from "../solver/arguments.js";
import { Call } from "./call.js";
import type { MiniZincExplanation } from "./explanation.js";
import { INPUT_RULES, type MiniZincInput } from "./sources.js";

/** The options of `explainMiniZinc`. */
export interface MiniZincExplainOptions extends ExplainOptions, MiniZincInput {}

const RULES: Rules<MiniZincExplainOptions> = {
  ...INPUT_RULES,
  timeLimit: SEARCH_RULES.timeLimit,
  signal: SEARCH_RULES.signal,
  seed: SEARCH_RULES.seed,
  floatTolerance: SEARCH_RULES.floatTolerance,
  all: FLAG,
  conflictLimit: COUNT,
  repair: FLAG,
  onConflict: CALLBACK,
};

function brokenOff(conflicts: readonly Conflict[]): MiniZincExplanation {
  const report: Report & { repair?: undefined } = {
    status: conflicts.length > 0 ? "unsatisfiable" : "unknown",
    conflicts,
  };
  return { ...report, output: describeReport(report) };
}

/**
 * Says why a MiniZinc model has no solution, as a minimal set of its own constraints that cannot hold together. Rejects
 * with a MiniZincError if the model or its data is faulty.
 */
export async function explainMiniZinc(
  model: string,
  options: MiniZincExplainOptions = {},
  ...extra: []
): Promise<MiniZincExplanation> {
  noMore("explainMiniZinc", extra);
  options = checkedOptions("explainMiniZinc", options, RULES);
  const { all, conflictLimit, repair, seed, floatTolerance, onConflict } = options;
  const news = new Call("explainMiniZinc", model, options).run("explain", {
    all,
    conflictLimit,
    repair,
    seed,
    floatTolerance,
  });
  const conflicts: Conflict[] = [];
  try {
    for (;;) {
      const { done, value } = await news.next();
      if (done) return value ?? brokenOff(conflicts);
      if (value.type !== "conflict") continue;
      conflicts.push(value.conflict);
      onConflict?.(value.conflict);
    }
  } finally {
    await news.return(undefined);
  }
}
