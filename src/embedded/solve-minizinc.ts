import { UNKNOWN } from "../flatzinc/output.js";
import { SOLVE_RULES, type SolveOptions, type SolveResult } from "../flatzinc/solve-flatzinc.js";
import { Model } from "../model/model.js";
import { checkedOptions, noMore } from "../solver/arguments.js";
import { Solver } from "../solver/solver.js";
import { Call } from "./call.js";
import type { Ending, SolveSettings } from "./protocol.js";
import { INPUT_RULES, type MiniZincInput } from "./sources.js";
import type { MiniZincSolution } from "./values.js";

/** The options of `solveMiniZinc`. The time limit includes compiling the model, but not loading the compiler. */
export interface MiniZincOptions<Solution = MiniZincSolution> extends SolveOptions<Solution>, MiniZincInput {}

/** What `solveMiniZinc` has found. */
export type MiniZincResult<Solution = MiniZincSolution> = SolveResult<Solution>;

/** How a stream of solutions ended. */
export type MiniZincOutcome = Omit<MiniZincResult, "solutions" | "output">;

/** The part of the options that the worker needs, and can be sent. */
function settingsOf<Solution>(options: MiniZincOptions<Solution>): SolveSettings {
  const forCaller = [...Object.keys(INPUT_RULES), "signal", "timeLimit", "onSolution", "onProgress"];
  return {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => !forCaller.includes(name))),
    intermediate: options.onSolution !== undefined,
    reportsProgress: options.onProgress !== undefined,
  };
}

function brokenOff(solutions: number): Ending {
  const statistics = { ...new Solver(new Model(), {}, performance.now()).statistics(), solutions };
  return {
    status: solutions > 0 ? "feasible" : "unknown",
    isComplete: false,
    statistics,
    output: solutions > 0 ? "" : UNKNOWN,
  };
}

/** `print` receives what the command line would print. */
async function* solutionsOf<Solution>(
  call: Call,
  options: MiniZincOptions<Solution>,
  print?: (text: string) => void,
): AsyncGenerator<Solution, MiniZincOutcome> {
  const news = call.run("solve", settingsOf(options));
  let count = 0;
  try {
    for (;;) {
      const { done, value } = await news.next();
      if (done) {
        const { output, ...ending } = value ?? brokenOff(count);
        print?.(output);
        return { ...ending, warnings: call.warnings };
      }
      if (value.type === "progress") options.onProgress?.(value.statistics);
      else if (value.type === "solution") {
        count++;
        print?.(value.output);
        options.onSolution?.(value.solution as Solution);
        yield value.solution as Solution;
      }
    }
  } finally {
    await news.return(undefined);
  }
}

function checked<Solution>(where: string, options: MiniZincOptions<Solution>, extra: []): MiniZincOptions<Solution> {
  noMore(where, extra);
  return checkedOptions(where, options, { ...SOLVE_RULES, ...INPUT_RULES });
}

/**
 * Compiles and solves a MiniZinc model in a worker. Rejects with a MiniZincError if the model or its data is faulty.
 * `Solution` may name the type of the model's output variables, which is taken on trust.
 */
export async function solveMiniZinc<Solution = MiniZincSolution>(
  model: string,
  options: MiniZincOptions<Solution> = {},
  ...extra: []
): Promise<MiniZincResult<Solution>> {
  options = checked("solveMiniZinc", options, extra);
  const printed: string[] = [];
  const solutions: Solution[] = [];
  const stream = solutionsOf(new Call("solveMiniZinc", model, options), options, (text) => printed.push(text));
  for (;;) {
    const step = await stream.next();
    if (step.done) return { ...step.value, solutions, output: printed.join("") };
    solutions.push(step.value);
  }
}

/**
 * Yields each solution of a MiniZinc model, or each better one if it has an objective, and keeps none. Leaving the loop
 * stops the search.
 */
export function streamMiniZinc<Solution = MiniZincSolution>(
  model: string,
  options: MiniZincOptions<Solution> = {},
  ...extra: []
): AsyncGenerator<Solution, MiniZincOutcome> {
  options = { allSolutions: true, ...checked("streamMiniZinc", options, extra) };
  return solutionsOf(new Call("streamMiniZinc", model, options), options);
}
