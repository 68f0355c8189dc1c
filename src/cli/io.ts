import { createReadStream, existsSync, fstatSync, openSync, readFileSync, statSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { Source } from "../flatzinc/errors.js";
import { atPath, causeOf, codeOf, UserError } from "../system/errors.js";
import { decode } from "../system/text-files.js";

/** V8's longest string is a little over this. */
const MAX_FILE_BYTES = 500_000_000;
/** Reading this much takes a few milliseconds. */
const BLOCK_BYTES = 2 ** 23;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** Whoever was reading the output has stopped. */
export class ClosedPipe extends Error {}

function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`the file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of stream) {
    checkSize((bytes += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readBytes(path: string): Promise<Buffer> {
  const status = path === "-" ? fstatSync(0) : statSync(path);
  checkSize(status.size);
  if ((status.isFile() && status.size < BLOCK_BYTES) || status.isDirectory())
    return readFileSync(path === "-" ? 0 : path);
  // A large file or a pipe may keep us waiting, and signals and the time limit must still be noticed.
  if (path === "-") return readStream(process.stdin);
  return status.isFile() ? (await import("node:fs/promises")).readFile(path) : readStream(createReadStream(path));
}

/** Reads a file, or standard input for `-`. */
export async function readSource(path: string): Promise<Source> {
  const name = path === "-" ? "<stdin>" : path;
  try {
    return new Source(name, decode(await readBytes(path)));
  } catch (error) {
    throw new UserError(`${name}: ${causeOf(error)}`);
  }
}

/** Writes all the text before returning. `process.stdout` would queue it, and lose it on exit. */
function writeAll(descriptor: number, text: string | Buffer): void {
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) === "EPIPE") throw new ClosedPipe();
      if (codeOf(error) !== "EAGAIN") throw new UserError(`cannot write the output: ${causeOf(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function print(text: string | Buffer): void {
  writeAll(STANDARD_OUTPUT, text);
}

/** Refuses an output file that cannot be made, or that is one of the inputs. */
export function checkOutputFile(output: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const status = atPath(path, () => statSync(path, { throwIfNoEntry: false, bigint: true }));
    return status?.isFile() ? `${status.dev}:${status.ino}` : undefined;
  };
  if (!existsSync(dirname(output))) throw new UserError(`${output}: there is no folder ${dirname(output)}`);
  const target = identity(output);
  if (target !== undefined && inputs.some((input) => identity(input) === target))
    throw new UserError(`${output}: the output would overwrite this input`);
}

/** Empties or creates the file, and returns a `print` for it. */
export function printerTo(path: string): (text: string) => void {
  const descriptor = atPath(path, () => openSync(path, "w"));
  return (text) => {
    writeAll(descriptor, text);
  };
}

export function printError(text: string | Buffer): void {
  try {
    writeAll(STANDARD_ERROR, text);
  } catch {
    // There is nowhere left to report that messages cannot be written.
  }
}

export function log(line: string): void {
  printError(`${line}\n`);
}
