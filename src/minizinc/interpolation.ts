// In an output model that is saved to a file, enums have become integers. The compiler keeps their
// names for `show(x)` but not for `"\(x)"`, so the second is rewritten as the first before compiling.

/** A comment, a quoted identifier, a run of plain code, or one character. */
const CODE = /%.*|\/\*[^]*?\*\/|'[^'\n]*'|[^%/'"()[\]{},]+|[^]/y;
const STRING_BODY = /(?:[^"\\\n]|\\[^(\n])*/y;

class Rewriter {
  private at = 0;

  constructor(private readonly text: string) {}

  /** Reads to the end or, inside an interpolation, to its closing bracket. */
  code(isInterpolated: boolean): { text: string; isList: boolean } {
    const parts: string[] = [];
    let isList = false;
    for (let depth = 0; this.at < this.text.length;) {
      const token = this.take(CODE);
      if (isInterpolated && depth === 0 && token === ")") break;
      depth += Number("([{".includes(token)) - Number(")]}".includes(token));
      isList ||= depth === 0 && token === ",";
      // Only a literal may name a constraint or a section.
      parts.push(token === '"' ? this.string(/::\s*$/.test(parts.at(-1) ?? "")) : token);
    }
    return { text: parts.join(""), isList };
  }

  private string(staysLiteral: boolean): string {
    const start = this.at - 1;
    const parts = [`"${this.take(STRING_BODY)}"`];
    while (this.text.startsWith("\\(", this.at)) {
      this.at += 2;
      const { text, isList } = this.code(true);
      parts.push(`${isList ? "format" : "show"}(${text})`, `"${this.take(STRING_BODY)}"`);
    }
    const isClosed = this.text[this.at] === '"';
    this.at += Number(isClosed);
    return staysLiteral || !isClosed || parts.length === 1 ? this.text.slice(start, this.at) : `(${parts.join("++")})`;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0] ?? "";
    this.at += token.length;
    return token;
  }
}

/** The same model, line for line, with `show` in place of each interpolation. */
export function withoutInterpolation(model: string): string {
  return model.includes("\\(") ? new Rewriter(model).code(false).text : model;
}
