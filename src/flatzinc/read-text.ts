import type { Steps } from "../model/steps.js";
import type { FlatZincError, Source } from "./errors.js";
import { type Expectation, parse, SyntaxError } from "./generated/parser.js";
import type { Program } from "./program.js";
import { endOfName, endOfSpace } from "./scanners.js";

/** Feeds the items of a text FlatZinc file to the program. */
export function* readText(source: Source, program: Program): Steps<void> {
  const { text } = source;
  for (let start = endOfSpace(text, 0); start < text.length;) {
    const end = parse(text, { startRule: "Batch", start, sink: program });
    if (end === start) throw syntaxErrorAt(start, source, program);
    start = end;
    yield;
  }
}

function syntaxErrorAt(start: number, source: Source, program: Program): FlatZincError {
  const { text } = source;
  const word = text.slice(start, endOfName(text, start));
  if (word !== "" && text[endOfSpace(text, start + word.length)] === "=") {
    return source.errorAt(
      start,
      `"${word} = ..." is an assignment, so this looks like a data file; give it to minizinc with its model`,
    );
  }
  try {
    parse(text, { startRule: "FaultyItem", start, sink: program });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { offset } = error.location.start;
    const expected = offset === start ? "a declaration, a constraint or a solve item" : listOf(error.expected);
    return source.errorAt(offset, `syntax error: expected ${expected}, ${describeFound(text, offset)}`);
  }
  return source.errorAt(start, "syntax error");
}

function listOf(expectations: readonly Expectation[]): string {
  const names = expectations.flatMap(({ text, description }) => description ?? (text === undefined ? [] : `"${text}"`));
  return new Intl.ListFormat("en", { type: "disjunction" }).format(new Set(names));
}

function describeFound(text: string, offset: number): string {
  if (offset >= text.length) return "but the file ends here; it may be truncated";
  return `found ${JSON.stringify(text.slice(offset, Math.min(Math.max(endOfName(text, offset), offset + 1), offset + 40)))}`;
}
