import { DEFAULT_TOLERANCE } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import type { Source } from "./errors.js";
import { Program } from "./program.js";
import { readJson } from "./read-json.js";
import { readText } from "./read-text.js";
import { endOfSpace } from "./scanners.js";

/** Reads FlatZinc, as text or as JSON. Throws a FlatZincError if it is faulty. `tolerance` is for float constraints. */
export function readFlatZinc(source: Source, tolerance = DEFAULT_TOLERANCE): Steps<Program> {
  return readInto(source, (located) => new Program(located, tolerance));
}

/** As `readFlatZinc`, into a program that `create` makes for the source that its offsets refer to. */
export function readInto<P extends Program>(source: Source, create: (source: Source) => P): Steps<P> {
  const start = endOfSpace(source.text, 0);
  if (start === source.text.length) throw source.errorAt(0, "the file is empty");
  return source.text[start] === "{" ? readJson(source, create) : readText(source, create(source));
}
