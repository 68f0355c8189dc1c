import { host } from "../solver/host.js";
import type { Limits, Statistics, Status } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";
import { Source } from "./errors.js";
import { valueIn } from "./output.js";
import { Session, type Terminal } from "./session.js";

export interface FlatZincOptions extends Limits {
  /** All solutions of a satisfaction problem, and each better one of an optimisation problem. */
  readonly allSolutions?: boolean;
  /** Stop after this many solutions. */
  readonly solutionLimit?: number;
  readonly freeSearch?: boolean;
  readonly seed?: number;
  readonly threads?: number;
  readonly floatTolerance?: number;
  readonly floatGap?: number;
  /** The name that error messages give the text. */
  readonly fileName?: string;
  /** Called with each solution as it is found. */
  readonly onSolution?: (solution: Record<string, FlatZincValue>) => void;
}

/** An array is flat, whatever its index sets. */
export type FlatZincValue = number | boolean | Set<number> | FlatZincValue[];

export interface FlatZincResult {
  readonly status: Status | "unbounded";
  /** Whether the search ran to its end: it found every solution, or the best, or that there is none. */
  readonly isComplete: boolean;
  /** The output variables of each solution, by name. The last is the best. */
  readonly solutions: Record<string, FlatZincValue>[];
  /** What the command line would print. */
  readonly output: string;
  readonly warnings: string[];
  readonly statistics: Statistics;
}

/** Solves FlatZinc, as text or as JSON, leaving the event loop free. Rejects with a FlatZincError if the text is faulty. */
export async function solveFlatZinc(text: string, options: FlatZincOptions = {}): Promise<FlatZincResult> {
  if (typeof text !== "string") throw new TypeError("solveFlatZinc: the model must be a string");
  const start = performance.now();
  const printed: string[] = [];
  const warnings: string[] = [];
  const solutions: Record<string, FlatZincValue>[] = [];
  const terminal: Terminal = {
    print: (lines) => printed.push(lines),
    receive: (outputs, values) => {
      const solution = Object.fromEntries(outputs.map(({ name, value }) => [name, valueIn(value, values)]));
      solutions.push(solution);
      options.onSolution?.(solution);
    },
  };
  const intermediate = options.onSolution !== undefined;
  const session = new Session(
    { ...options, intermediate, launcher: host.launcher, warn: (warning) => warnings.push(warning) },
    terminal,
    start,
  );
  await new Pace(options, start).drive(
    session.run(new Source(options.fileName ?? "model.fzn", text.replace(/^\uFEFF/, ""))),
  );
  session.close();
  return {
    status: session.status,
    isComplete: session.isComplete,
    solutions,
    output: printed.join(""),
    warnings,
    statistics: session.statistics(),
  };
}
