import { type Method, METHODS, type Step } from "../result.js";

/** The fields that are used of a line in MiniZinc's JSON stream. */
interface Message {
  readonly type?: string;
  readonly output?: { readonly dzn?: string };
  readonly status?: string;
  readonly statistics?: Record<string, unknown>;
  readonly what?: string;
  readonly message?: string;
  readonly location?: { readonly filename: string; readonly firstLine: number };
}

export interface Solution {
  /** MiniZinc data, without the objective. */
  readonly assignments: string;
  readonly objective?: number;
}

const OBJECTIVE = /^_objective = (.*);\n?/m;

/** What one run of the driver has said so far. */
export class Transcript {
  readonly steps: Step[] = [];
  /** Only the last, unless all are to be kept. */
  readonly solutions: Solution[] = [];
  readonly statistics: Record<string, unknown> = {};
  status = "UNKNOWN";
  error = "";

  constructor(private readonly keepsAll: boolean) {}

  get method(): Method | undefined {
    return METHODS.find((method) => method === this.statistics.method);
  }

  /** A line that is not JSON is passed over: the driver relays whatever a solver calls a statistic. */
  read(line: string, seconds: number): void {
    let message: Message;
    try {
      message = (JSON.parse(line.replaceAll("\t", " ")) as Message | null) ?? {};
    } catch {
      return;
    }
    if (message.type === "solution") this.addSolution(message.output?.dzn ?? "", seconds);
    else if (message.type === "status") this.status = message.status ?? this.status;
    else if (message.type === "statistics") Object.assign(this.statistics, message.statistics);
    else if (message.type === "error") this.error ||= describe(message);
  }

  private addSolution(text: string, seconds: number): void {
    const value = Number(OBJECTIVE.exec(text)?.[1]);
    const objective = Number.isFinite(value) ? value : undefined;
    this.steps.push({ seconds, objective });
    if (!this.keepsAll) this.solutions.length = 0;
    this.solutions.push({ assignments: text.replace(OBJECTIVE, ""), objective });
  }
}

function describe({ location, what = "error", message = "" }: Message): string {
  return `${location ? `${location.filename}:${location.firstLine}: ` : ""}${what}: ${message}`;
}
