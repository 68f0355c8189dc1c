import { describeReport } from "../../explain/describe.js";
import { CompilationError, type Compiler, explainModel } from "../../explain/explain-model.js";
import { SOLUTION_END } from "../../flatzinc/output.js";
import { SCRATCH } from "../../minizinc/wasm/runtime.js";
import { connectSolver } from "../../minizinc/wasm/solver-pipe.js";
import { MiniZincError } from "../errors.js";
import type { Job, Jobs, Sources } from "../protocol.js";
import type { Caller } from "./caller.js";
import { type Shown, shownIn, valuesItem } from "./output.js";

const COMPILED = `${SCRATCH}/compiled.fzn`;

/** Compiles the sources once more, and hands MiniZinc these assignments as the solver's answer. */
async function show(sources: Sources, assignments: string, caller: Caller): Promise<Shown> {
  const compilation = await caller.prepare(sources);
  const answer = [assignments + SOLUTION_END];
  connectSolver(compilation.files, { start: () => undefined, next: () => answer.pop() ?? "" });
  let shown: Shown = { solution: {}, output: assignments };
  compilation.run([valuesItem(compilation)], (message) => (shown = shownIn(message) ?? shown));
  return shown;
}

export async function explainJob(
  { sources, settings }: Job<"explain">,
  caller: Caller,
): Promise<Jobs["explain"]["result"]> {
  const { collar, send } = caller;
  const repaired = new Map<string, Shown["solution"]>();
  let lastError: unknown;

  const compile: Compiler = async (texts) => {
    const edited = { ...sources, files: { ...sources.files, ...Object.fromEntries(texts) } };
    const compilation = await caller.prepare(edited);
    let messages = "";
    compilation.onWarning = ({ reason, file, line, column }) => (messages += `${reason}\n${file}:${line}.${column}\n`);
    try {
      compilation.run([valuesItem(compilation), "--compile", "--fzn", COMPILED, "--no-output-ozn"]);
    } catch (error) {
      if (!(error instanceof MiniZincError)) throw error;
      lastError = error;
      return { messages: error.message };
    }
    send({ type: "compiled", heedsLeash: collar.isAttached });
    return {
      flatZinc: new TextDecoder().decode(compilation.files.readFile(COMPILED)),
      messages,
      show: async (assignments) => {
        const { solution, output } = await show(edited, assignments, caller);
        repaired.set(output, solution);
        return output;
      },
    };
  };

  const models = Object.entries(sources.files).filter(([name]) => !sources.data.includes(name));
  const texts = new Map([[sources.model, sources.files[sources.model]], ...models]);
  const report = await explainModel(texts, compile, {
    ...settings,
    signal: collar,
    onConflict: (conflict) => {
      send({ type: "conflict", conflict });
    },
  }).catch((error: unknown) => {
    throw error instanceof CompilationError ? lastError : error;
  });
  const { repair, ...rest } = report;
  const output = describeReport(report);
  if (repair === undefined) return { ...rest, output };
  return { ...rest, output, repair: repair && { ...repair, solution: repaired.get(repair.solution) ?? {} } };
}
