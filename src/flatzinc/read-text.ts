import type { Steps } from "../model/steps.js";
import type { FlatZincError, Source } from "./errors.js";
import { type Expectation, type ItemParser, parse } from "./generated/parser.js";
import type { Program } from "./program.js";
import { endOfName, endOfSpace } from "./scanners.js";

/** Reads FlatZinc's text form. */
export function* readText<P extends Program>(source: Source, program: P): Steps<P> {
  const { text } = source;
  const parser = parse(text, { startRule: "ItemParser", sink: program });
  for (let start = endOfSpace(text, 0); start < text.length;) {
    const { end, isFaulty } = parser.batchAt(start);
    if (isFaulty) throw syntaxErrorAt(start, source, parser);
    start = end;
    yield;
    if (program.unfinished) yield* program.unfinished;
  }
  if (!program.hasSolveItem) throw source.errorAt(text.length, "the file has no solve item; it may be truncated");
  return program;
}

function syntaxErrorAt(start: number, source: Source, parser: ItemParser): FlatZincError {
  const { text } = source;
  const word = text.slice(start, endOfName(text, start));
  if (word !== "" && text[endOfSpace(text, start + word.length)] === "=") {
    return source.errorAt(
      start,
      `"${word} = ..." is an assignment, so this looks like a data file; give it to minizinc with its model`,
    );
  }
  const { offset, expected } = parser.faultAt(start);
  const wanted = offset === start ? "a declaration, a constraint or a solve item" : listOf(expected);
  return source.errorAt(offset, `syntax error: expected ${wanted}, ${describeFound(text, offset)}`);
}

function listOf(expectations: readonly Expectation[]): string {
  const names = expectations.flatMap(({ text, description }) => description ?? (text === undefined ? [] : `"${text}"`));
  return new Intl.ListFormat("en", { type: "disjunction" }).format(new Set(names));
}

function describeFound(text: string, offset: number): string {
  if (offset >= text.length) return "but the file ends here; it may be truncated";
  return `found ${JSON.stringify(text.slice(offset, Math.min(Math.max(endOfName(text, offset), offset + 1), offset + 40)))}`;
}
