// Has MiniZinc print each solution twice: as the model asks, and as JSON.
import { SCRATCH } from "../../minizinc/wasm/runtime.js";
import { type MiniZincSolution, solutionOf } from "../values.js";
import type { Compilation, Message } from "./compilation.js";

const VALUES = "kalis_values";

interface SolutionMessage extends Message {
  readonly output: Readonly<Record<string, unknown>>;
  readonly sections: readonly string[];
}

export interface Shown {
  readonly solution: MiniZincSolution;
  readonly output: string;
}

/** Returns the path of a further file for the model. A section in JSON leaves it its own output, or the default one. */
export function valuesItem(compilation: Compilation): string {
  return compilation.write(`${SCRATCH}/values.mzn`, `output :: json_section("${VALUES}") outputJSON();`);
}

/** What a message shows, if it is about a solution. */
export function shownIn(message: Message): Shown | undefined {
  if (message.type !== "solution") return undefined;
  const { output, sections } = message as SolutionMessage;
  const own = sections.filter((section) => ![VALUES, "raw", "dzn"].includes(section)).map((name) => output[name]);
  const parts = [output.dzn ?? "", ...own].map((part) =>
    typeof part === "string" ? part : `${JSON.stringify(part)}\n`,
  );
  return {
    solution: solutionOf((output[VALUES] as string[]).join("")),
    output: parts.join("").replace(/[^\n]$/, "$&\n"),
  };
}
