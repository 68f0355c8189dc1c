import type { Steps } from "../model/steps.js";
import type { Source } from "./errors.js";
import { Program } from "./program.js";
import { readText } from "./read-text.js";
import { endOfSpace } from "./scanners.js";

/** Reads a FlatZinc file. Throws a FlatZincError if it is faulty. */
export function* readFlatZinc(source: Source): Steps<Program> {
  const { text } = source;
  if (endOfSpace(text, 0) === text.length) throw source.errorAt(0, "the file is empty");
  const program = new Program(source);
  yield* readText(source, program);
  if (!program.hasSolveItem) throw source.errorAt(text.length, "the file has no solve item; it may be truncated");
  return program;
}
