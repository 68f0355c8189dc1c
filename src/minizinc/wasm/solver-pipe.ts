// Stands in for the solver's process. To start a solver, MiniZinc writes the FlatZinc to a file, makes pipes for
// standard input, output and error, and forks. In WebAssembly the fork fails, MiniZinc takes itself for the parent, and
// it reads the pipes. So the output model is evaluated in memory, where it still has the enums and the checker that a
// saved one loses.
import { bytesAt, type FileSystem, isWritable } from "./emscripten.js";
import { SCRATCH } from "./runtime.js";

const READABLE = 1;
const STANDARD_OUTPUT = 1;
const CONFIGURATION = `${SCRATCH}/kalis-ts.msc`;

/**
 * With no child to wait for, MiniZinc would report that the solver failed, unless it has timed out. These flags make it
 * time out at once and then go on reading for 24 days. The solver's configuration must not list `-t`.
 */
const PATIENT_FLAGS = ["--solver-time-limit", "1", "--cleanup-time-limit", String(2 ** 31 - 1)];

export interface Solver {
  start(flatZinc: Uint8Array<ArrayBuffer>): void;
  /** Waits for more of the solver's output, which is empty at the end. */
  next(): string;
}

/** Returns the flags that make MiniZinc use a solver with this configuration. */
export function configureSolver(files: FileSystem, configuration: object): string[] {
  files.writeFile(CONFIGURATION, JSON.stringify(configuration));
  return ["--solver", CONFIGURATION, ...PATIENT_FLAGS];
}

export function connectSolver(files: FileSystem, solver: Solver): void {
  const { createStream } = files;
  let pipes = 0;
  let hasStarted = false;
  let unread = new Uint8Array();

  // Nothing is ready the first time, which is what times MiniZinc out.
  const poll = (): number => {
    if (hasStarted) return READABLE;
    hasStarted = true;
    const [name] = files.readdir(SCRATCH).filter((entry) => entry.endsWith(".fzn"));
    solver.start(files.readFile(`${SCRATCH}/${name}`));
    return 0;
  };
  const read = (_stream: unknown, memory: Int8Array, offset: number, length: number): number => {
    if (unread.length === 0) unread = new TextEncoder().encode(solver.next());
    const count = Math.min(length, unread.length);
    bytesAt(memory, offset, count).set(unread.subarray(0, count));
    unread = unread.subarray(count);
    return count;
  };

  files.createStream = (...args) => {
    const stream = createStream(...args);
    if (stream.path.startsWith("pipe[") && !isWritable(stream))
      stream.stream_ops = {
        ...stream.stream_ops,
        ...(pipes++ === STANDARD_OUTPUT ? { poll, read } : { poll: () => 0 }),
      };
    return stream;
  };
}
