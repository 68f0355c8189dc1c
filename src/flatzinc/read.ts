import { DEFAULT_TOLERANCE } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import type { Source } from "./errors.js";
import type { Program } from "./program.js";
import { readJson } from "./read-json.js";
import { readText } from "./read-text.js";
import { endOfSpace } from "./scanners.js";

/** Reads FlatZinc, as text or as JSON. Throws a FlatZincError if it is faulty. `tolerance` is for float constraints. */
export function readFlatZinc(source: Source, tolerance = DEFAULT_TOLERANCE): Steps<Program> {
  const start = endOfSpace(source.text, 0);
  if (start === source.text.length) throw source.errorAt(0, "the file is empty");
  return (source.text[start] === "{" ? readJson : readText)(source, tolerance);
}
