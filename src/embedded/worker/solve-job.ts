// Solves a model inside MiniZinc's call of the solver, so that MiniZinc can evaluate the output of each solution.
import { Source } from "../../flatzinc/errors.js";
import { formatCore, SOLUTION_END, UNSATISFIABLE } from "../../flatzinc/output.js";
import { Session } from "../../flatzinc/session.js";
import { reportedRun } from "../../flatzinc/solve-flatzinc.js";
import { connectSolver, type Solver } from "../../minizinc/wasm/solver-pipe.js";
import type { Ending, Job, SolveSettings } from "../protocol.js";
import type { Caller } from "./caller.js";
import type { Message } from "./compilation.js";
import { shownIn, valuesItem } from "./output.js";

/** MiniZinc has turned the solver's literals back into the model's expressions. */
interface CoreMessage extends Message {
  readonly core: string[];
}

/** A session that advances only as MiniZinc asks for its output. */
class PipedSession implements Solver {
  readonly session: Session;
  statusLine = "";
  /** It cannot be thrown through MiniZinc. */
  fault: { readonly error: unknown } | undefined;
  steps: Generator<unknown, void> | undefined;
  private unread = "";
  private hasEnded = false;

  constructor(
    private readonly settings: SolveSettings,
    private readonly caller: Caller,
  ) {
    const print = (text: string): void => {
      if (text.startsWith("=====")) this.statusLine = text;
      else this.unread += text;
    };
    const warn = (message: string): void => {
      caller.send({ type: "warning", message });
    };
    this.session = new Session({ ...settings, launcher: caller.launcher, warn }, { print }, performance.now());
  }

  start(flatZinc: Uint8Array): void {
    const { send, collar } = this.caller;
    send({ type: "compiled", heedsLeash: collar.isAttached });
    const source = new Source("the compiled model", new TextDecoder().decode(flatZinc));
    const onProgress: Parameters<typeof reportedRun>[2] = (statistics) => {
      send({ type: "progress", statistics });
    };
    this.steps = reportedRun(this.session, source, this.settings.reportsProgress ? onProgress : undefined);
  }

  next(): string {
    try {
      while (this.unread === "" && !this.hasEnded) this.step();
    } catch (error) {
      this.fault = { error };
      this.hasEnded = true;
    }
    const { unread } = this;
    this.unread = "";
    return unread;
  }

  private step(): void {
    if (this.caller.collar.aborted) this.steps?.return();
    this.hasEnded = this.steps?.next().done === true;
    if (this.hasEnded) this.session.close();
  }
}

export async function solveJob({ sources, settings }: Job<"solve">, caller: Caller): Promise<Ending> {
  const compilation = await caller.prepare(sources);
  compilation.onWarning = ({ line, message, reason }) => {
    caller.send({ type: "warning", message: line > 0 ? message : reason });
  };
  const piped = new PipedSession(settings, caller);
  connectSolver(compilation.files, piped);
  let core: string[] | undefined;
  try {
    compilation.run([valuesItem(compilation), "--non-unique"], (message) => {
      if (message.type === "core") core = (message as CoreMessage).core;
      const shown = shownIn(message);
      if (shown === undefined) return;
      caller.send({ type: "solution", solution: shown.solution, output: shown.output + SOLUTION_END });
      caller.collar.waitUntilTaken();
    });
  } finally {
    piped.steps?.return();
  }
  if (piped.fault) throw piped.fault.error;
  const { status, isComplete } = piped.session;
  const statistics = piped.session.statistics();
  // MiniZinc starts no solver only if it has refuted the model itself.
  if (!piped.steps) return { status: "unsatisfiable", isComplete: true, statistics, output: UNSATISFIABLE };
  if (!core) return { status, isComplete, statistics, output: piped.statusLine };
  return { status, isComplete, statistics, core, output: formatCore(core) + piped.statusLine };
}
