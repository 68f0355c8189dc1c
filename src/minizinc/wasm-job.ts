import { createRequire } from "node:module";
import { join } from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";

/** One run of MiniZinc. Its files live in memory, under relative paths. */
export interface Job {
  readonly args: readonly string[];
  readonly files: Readonly<Record<string, string>>;
  readonly outputFiles?: readonly string[];
}

export interface WasmStart {
  readonly script: string;
  readonly job: Job;
  /** Standard input arrives here as strings, and then null; `posted` counts those messages. */
  readonly input: MessagePort;
  readonly posted: Int32Array;
}

/** The fields that are used of the messages in MiniZinc's JSON stream. */
export interface Message {
  readonly type: string;
  readonly what?: string;
  readonly message?: string;
  readonly value?: string;
  readonly status?: string;
  readonly location?: Place;
  readonly stack?: readonly { readonly location: Place }[];
  /** A solution by sections; "raw" is there, and holds them all, if the model has an output item. */
  readonly output?: Readonly<Partial<Record<string, string>>>;
  readonly code?: number;
  readonly outputFiles?: Readonly<Record<string, string | null>>;
}

export interface Place {
  readonly filename: string;
  readonly firstLine: number;
  readonly firstColumn: number;
}

/** Emscripten returns from a read only when its buffer is full, so this much white space pushes text through. */
const PADDING = `${" ".repeat(2048)}\n`;

/** A job that is running in WebAssembly, on a thread of its own. */
export class WasmJob {
  /** The last message, which holds the exit code and the output files. */
  readonly exit: Promise<Message>;
  private readonly channel = new MessageChannel();
  private readonly posted = new Int32Array(new SharedArrayBuffer(4));

  constructor(packageRoot: string, job: Job, onMessage: (message: Message) => void) {
    const script = createRequire(join(packageRoot, "package.json")).resolve("minizinc/minizinc-worker.js");
    const start: WasmStart = { script, job, input: this.channel.port2, posted: this.posted };
    // The compiler recurses deeply on long expressions.
    const options = {
      workerData: start,
      transferList: [start.input],
      execArgv: [],
      resourceLimits: { stackSizeMb: 64 },
    };
    const worker = new Worker(join(packageRoot, "dist", "wasm-worker.cjs"), options);
    this.exit = new Promise<Message>((resolve, reject) => {
      worker.on("error", reject).on("message", (message: Message) => {
        if (message.type === "exit") resolve(message);
        else onMessage(message);
      });
    }).finally(() => void worker.terminate());
  }

  write(text: string): void {
    this.post(text + PADDING);
  }

  end(): void {
    this.post(null);
  }

  private post(message: string | null): void {
    this.channel.port1.postMessage(message);
    Atomics.add(this.posted, 0, 1);
    Atomics.notify(this.posted, 0);
  }
}
