import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream, fstatSync, readFileSync, statSync, writeSync } from "node:fs";
import { Source } from "../flatzinc/errors.js";

/** V8's longest string is a little over this. */
const MAX_FILE_BYTES = 500_000_000;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

/** A failure that the user can act on, shown without a stack trace. */
export class UserError extends Error {}

/** Whoever was reading the output has stopped. */
export class ClosedPipe extends Error {}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

export function causeOf(error: unknown): string {
  if (error instanceof RangeError && error.message === "Array buffer allocation failed") return "out of memory";
  return CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Text in UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken for Latin-1. */
export function decode(bytes: Buffer): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  if (isLittleEndian || isBigEndian) return new TextDecoder(isLittleEndian ? "utf-16le" : "utf-16be").decode(bytes);
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  return body.toString(isAscii(body) || !isUtf8(body) ? "latin1" : "utf8");
}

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

export function readTextFile(path: string): string {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    throw new UserError(`${path}: ${causeOf(error)}`);
  }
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
