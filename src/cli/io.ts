import { createReadStream, fstatSync, readFileSync, statSync, writeSync } from "node:fs";
import { Source } from "../flatzinc/errors.js";
import { causeOf, codeOf, UserError } from "../system/errors.js";
import { decode } from "../system/text-files.js";

/** V8's longest string is a little over this. */
const MAX_FILE_BYTES = 500_000_000;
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
  if (status.isFile() || status.isDirectory()) return readFileSync(path === "-" ? 0 : path);
  // A pipe may keep us waiting, and signals and the time limit must still be noticed.
  return readStream(path === "-" ? process.stdin : createReadStream(path));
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
function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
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

export function print(text: string): void {
  writeAll(STANDARD_OUTPUT, text);
}

export function log(line: string): void {
  try {
    writeAll(STANDARD_ERROR, `${line}\n`);
  } catch {
    // There is nowhere left to report that messages cannot be written.
  }
}
