// The compiler and its workers, which are loaded when first needed and then kept.
import type { Compiler } from "../minizinc/wasm/protocol.js";
import { platform } from "./platform.js";
import type { Order, Report } from "./protocol.js";

interface Thread {
  send(order: Order): void;
  end(): void;
}

export interface Platform {
  loadCompiler(folder: string | undefined): Promise<Compiler>;
  startWorker(receive: (report: Report) => void, fail: (error: Error) => void): Promise<Thread>;
}

/** How many models are compiled at a time, and how many workers are kept for the next. */
export const MAX_COMPILING = 4;

const compilers = new Map<string | undefined, Promise<Compiler>>();
const idle: JobWorker[] = [];

export function compilerIn(folder: string | undefined): Promise<Compiler> {
  const load = async (): Promise<Compiler> => platform.loadCompiler(folder);
  const compiler =
    compilers.get(folder) ??
    load().catch((cause: unknown) => {
      compilers.delete(folder);
      const advice = "copy minizinc.wasm and minizinc.data from the minizinc package there, or set compilerFolder";
      throw new Error(`cannot load the MiniZinc compiler: ${(cause as Error).message}; ${advice}`, { cause });
    });
  compilers.set(folder, compiler);
  return compiler;
}

/** A worker, with the reports that it has sent and that have not been read. */
export class JobWorker {
  private readonly unread: Report[] = [];
  private wake: (() => void) | undefined;
  private thread: Thread | undefined;

  static async take(): Promise<JobWorker> {
    const kept = idle.pop();
    if (kept) return kept;
    const worker = new JobWorker();
    worker.thread = await platform.startWorker(
      (report) => {
        worker.receive(report);
      },
      (error) => {
        worker.receive({ type: "failed", fault: { error } });
      },
    );
    return worker;
  }

  send(order: Order): void {
    this.thread?.send(order);
  }

  /** The next report, or undefined if none comes in that many milliseconds. Only this wait keeps the program alive. */
  async next(patience: number): Promise<Report | undefined> {
    if (this.unread.length === 0) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, patience);
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    return this.unread.shift();
  }

  /** Call it only when the worker has finished its job. */
  release(): void {
    if (idle.length < MAX_COMPILING) idle.push(this);
    else this.end();
  }

  end(): void {
    this.thread?.end();
  }

  private receive(report: Report): void {
    this.unread.push(report);
    this.wake?.();
  }
}
