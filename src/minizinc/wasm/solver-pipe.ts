// Stands in for the solver's process. To start a solver, MiniZinc writes the FlatZinc to a file, makes pipes for
// standard input, output and error, and forks. In WebAssembly the fork fails, MiniZinc takes itself for the parent, and
// it reads the pipes. So the output model is evaluated in memory, where it still has the enums and the checker that a
// saved one loses.
import { bytesAt, type FileSystem, isWritable } from "./emscripten.js";

const READABLE = 1;
const STANDARD_OUTPUT = 1;

/**
 * With no child to wait for, MiniZinc would report that the solver failed, unless it has timed out. These flags make it
 * time out at once and then go on reading for 24 days. The solver's configuration must not list `-t`.
 */
export const PATIENT_FLAGS = ["--solver-time-limit", "1", "--cleanup-time-limit", String(2 ** 31 - 1)];

export interface Solver {
  start(): void;
  /** Waits for more of the solver's output, which is empty at the end. */
  next(): string;
}

export function connectSolver(files: FileSystem, solver: Solver): void {
  const { createStream } = files;
  let pipes = 0;
  let hasStarted = false;
  let unread = Buffer.alloc(0);

  // Nothing is ready the first time, which is what times MiniZinc out.
  const poll = (): number => {
    if (hasStarted) return READABLE;
    hasStarted = true;
    solver.start();
    return 0;
  };
  const read = (_stream: unknown, memory: Int8Array, offset: number, length: number): number => {
    if (unread.length === 0) unread = Buffer.from(solver.next());
    const count = unread.copy(bytesAt(memory, offset, length));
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
