// Just enough of MiniZinc's syntax to find where expressions begin and end. It accepts anything: faults are the compiler's to report.

/** A stretch of a text, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A token, or a pair of brackets with what is between them. `if` and `endif` count as brackets. */
export interface Piece extends Span {
  /** The token, or the opening bracket. */
  readonly word: string;
  readonly inside: readonly Piece[];
}

const SPACE = /(?:\s+|%[^\n]*|\/\*[^]*?\*\/)*/y;
const TOKEN = /\w+|'[^'\n]+'|`\w+`|<->|->|<-|::|\/\\|\\\/|[^]/uy;
const STRING_PART = /(?:[^"\\\n]|\\[^(])*/y;
const OPENERS = new Set(["(", "[", "{", "if"]);
const CLOSERS = new Set([")", "]", "}", "endif"]);
const SYMBOLS = new Map(
  Object.entries({ "∀": "forall", "∈": "in", "∧": "/\\", "∨": "\\/", "→": "->", "←": "<-", "↔": "<->" }),
);
const NOTHING: readonly Piece[] = [];

export class Scanner {
  constructor(
    private readonly text: string,
    private offset = 0,
  ) {}

  /** The pieces up to the next semicolon outside brackets, which is passed over. None are left at the end of the text. */
  item(): Piece[] | undefined {
    const pieces: Piece[] = [];
    for (let piece = this.next(); piece?.word !== ";"; piece = this.next()) {
      if (piece === undefined) return pieces.length > 0 ? pieces : undefined;
      pieces.push(piece);
    }
    return pieces;
  }

  next(): Piece | undefined {
    this.skip(SPACE);
    const start = this.offset;
    const token = this.skip(TOKEN);
    if (token === "") return undefined;
    if (token === '"') this.skipString();
    const inside = OPENERS.has(token) ? this.upToCloser() : NOTHING;
    return { word: SYMBOLS.get(token) ?? token, inside, start, end: this.offset };
  }

  private upToCloser(): Piece[] {
    const pieces: Piece[] = [];
    for (let piece = this.next(); piece && !CLOSERS.has(piece.word); piece = this.next()) pieces.push(piece);
    return pieces;
  }

  private skipString(): void {
    for (this.skip(STRING_PART); this.text.startsWith("\\(", this.offset); this.skip(STRING_PART)) {
      this.offset++;
      this.next();
    }
    this.offset++;
  }

  private skip(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text)?.[0] ?? "";
    this.offset += match.length;
    return match;
  }
}

export function itemsOf(text: string): Piece[][] {
  const scanner = new Scanner(text);
  const items: Piece[][] = [];
  for (let item = scanner.item(); item; item = scanner.item()) if (item.length > 0) items.push(item);
  return items;
}

export function spanOf(pieces: readonly Piece[]): Span {
  return { start: pieces[0].start, end: pieces[pieces.length - 1].end };
}

/** The runs of pieces between these words. */
export function splitAt(pieces: readonly Piece[], ...words: string[]): Piece[][] {
  const runs: Piece[][] = [[]];
  for (const piece of pieces) {
    if (words.includes(piece.word)) runs.push([]);
    else runs[runs.length - 1].push(piece);
  }
  return runs;
}

export function isIdentifier({ word }: Piece): boolean {
  return /^(_?[A-Za-z]|'.)/.test(word);
}
