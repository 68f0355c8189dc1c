/** A fault in an item, raised where its place in the file is not known. */
export class ItemError extends Error {}

/** A fault in the input. The message reads `file:line:column: cause`. */
export class FlatZincError extends Error {
  override readonly name = "FlatZincError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly column: number,
    readonly reason: string,
  ) {
    super(`${file}:${line}:${column}: ${reason}`);
  }
}

/** The text of an input, with the name that messages give it. */
export class Source {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** Where in the text an offset that its reader gave lies. */
  positionOf(offset: number): number {
    return offset;
  }

  errorAt(offset: number, reason: string): FlatZincError {
    const position = this.positionOf(offset);
    const lineEnd = /\r\n?|\n/g;
    let line = 1;
    let lineStart = 0;
    while (lineEnd.test(this.text) && lineEnd.lastIndex <= position) {
      line++;
      lineStart = lineEnd.lastIndex;
    }
    return new FlatZincError(this.name, line, position - lineStart + 1, reason);
  }
}
