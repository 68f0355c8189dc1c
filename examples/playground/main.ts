// A playground for MiniZinc that runs wholly in the browser. `kalis-ts playground` serves it.
import { explainMiniZinc, MiniZincError, type MiniZincInput, type MiniZincResult, solveMiniZinc } from "kalis-ts";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { byId } from "./page.js";
import { Results, roundOf, type Tone } from "./results.js";

const picker = byId("example", HTMLSelectElement);
const solveButton = byId("solve", HTMLButtonElement);
const stopButton = byId("stop", HTMLButtonElement);
const model = new Editor(byId("model", HTMLElement), "Model", () => void run());
const data = new Editor(byId("data", HTMLElement), "Data", () => void run());
const results = new Results();
let running: AbortController | undefined;

function verdictOf({ status, statistics }: MiniZincResult): [string, Tone] {
  if (status === "optimal") return ["Optimal", "good"];
  if (status === "unbounded") return ["Unbounded", "bad"];
  if (status === "unsatisfiable") return ["No solution", "bad"];
  if (status === "unknown") return ["Stopped", "idle"];
  return statistics.objective === undefined ? ["Solved", "good"] : ["Stopped, with the best so far", "idle"];
}

async function explain(text: string, input: MiniZincInput, signal: AbortSignal): Promise<void> {
  results.showStatus("No solution. Finding out why…", "busy");
  const explanation = await explainMiniZinc(text, { ...input, signal });
  results.showConflict(explanation, (constraint) => {
    model.select({ ...constraint, message: "" });
  });
  // The places are those of the text that was solved.
  if (model.text !== text) return;
  const { constraints = [], declaration } = explanation.conflicts.at(0) ?? {};
  model.mark([
    ...constraints.map((constraint) => ({ ...constraint, message: `In the conflict ${roundOf(constraint)}` })),
    ...(declaration ? [{ ...declaration, message: "This cannot hold" }] : []),
  ]);
}

async function solve(signal: AbortSignal): Promise<void> {
  const { text } = model;
  const input = { data: data.text };
  results.showStatus("Compiling…", "busy");
  const result = await solveMiniZinc(text, {
    ...input,
    signal,
    freeSearch: byId("free", HTMLInputElement).checked,
    onProgress: (statistics) => {
      results.showStatus("Searching…", "busy");
      results.showProgress(statistics);
    },
  });
  results.showResult(result);
  if (result.status === "unsatisfiable") await explain(text, input, signal);
  results.showStatus(...verdictOf(result));
}

function showError(error: unknown): void {
  results.showStatus("Error", "bad");
  results.showText(error instanceof Error ? error.message : String(error), "error");
  if (!(error instanceof MiniZincError)) return;
  const editors: Record<string, Editor | undefined> = { "model.mzn": model, data };
  editors[error.file]?.mark([{ line: error.line, column: error.column, message: error.reason }]);
}

function setRunning(controller: AbortController | undefined): void {
  running = controller;
  solveButton.disabled = picker.disabled = running !== undefined;
  stopButton.disabled = running === undefined;
}

function clear(): void {
  model.mark([]);
  data.mark([]);
  results.reset();
  results.showStatus("Ready", "idle");
}

async function run(): Promise<void> {
  if (running) return;
  const controller = new AbortController();
  setRunning(controller);
  clear();
  await solve(controller.signal).catch(showError);
  setRunning(undefined);
}

function showExample(): void {
  ({ model: model.text, data: data.text } = EXAMPLES[picker.selectedIndex]);
  clear();
}

picker.append(...EXAMPLES.map(({ title }) => new Option(title)));
picker.addEventListener("change", showExample);
solveButton.addEventListener("click", () => void run());
stopButton.addEventListener("click", () => running?.abort());
showExample();
