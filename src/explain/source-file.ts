import type { Place } from "./report.js";
import type { Span } from "./syntax.js";

/** A text whose lines and columns count from 1, in characters, as MiniZinc's do. */
export class SourceFile {
  private readonly lineStarts = [0];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(index + ending.length);
  }

  placeOf({ start, end }: Span): Place {
    const line = this.lineStarts.findLastIndex((lineStart) => lineStart <= start);
    const column = Array.from(this.text.slice(this.lineStarts[line], start)).length;
    return { file: this.name, line: line + 1, column: column + 1, text: this.text.slice(start, end) };
  }

  offsetOf(line: number, column: number): number {
    const lineStart = this.lineStarts.at(line - 1) ?? this.text.length;
    const characters = Array.from(this.text.slice(lineStart, lineStart + 2 * column));
    return lineStart + characters.slice(0, column - 1).join("").length;
  }
}
