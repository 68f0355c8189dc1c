// `JSON.parse` cannot pause, so a large array or object is cut at its commas, and each part is parsed by itself.
import type { Steps } from "../model/steps.js";
import { MAX_NESTING } from "./limits.js";

export type Fields = Readonly<Record<string, unknown>>;

/** An object whose text is long. Its parts are not merged, since an object with a million keys is slow to list. */
export class LargeObject {
  constructor(readonly parts: readonly Fields[]) {}
}

class LargeArray extends Array<unknown> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

/** Whether this is an array or object whose text was too long to parse at once. */
export function isLarge(json: unknown): boolean {
  return json instanceof LargeArray || json instanceof LargeObject;
}

const PART_LENGTH = 2 ** 15;
const SPACE = /[ \t\r\n]*/y;
const KEY = /("(?:[^"\\]|\\.)*")[ \t\r\n]*:/y;

const enum Char {
  Quote = 34,
  Comma = 44,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

function endOfString(text: string, quote: number): number {
  let at = quote + 1;
  while (at < text.length && text.charCodeAt(at) !== Char.Quote) at += text.charCodeAt(at) === Char.Backslash ? 2 : 1;
  return at;
}

/** The last comma or closing bracket that ends a member which starts at or after `start`, within `limit`; or -1. */
function lastBoundary(text: string, start: number, limit: number): number {
  let boundary = -1;
  for (let at = start, depth = 0, end = Math.min(limit, text.length); at < end; at++) {
    const char: Char = text.charCodeAt(at);
    if (char === Char.Quote) at = endOfString(text, at);
    else if (char === Char.Comma && depth === 0) boundary = at;
    else if (char === Char.OpenBracket || char === Char.OpenBrace) depth++;
    else if ((char === Char.CloseBracket || char === Char.CloseBrace) && --depth < 0) return at;
  }
  return boundary;
}

class PartParser {
  private at = 0;

  constructor(private readonly text: string) {}

  *document(): Steps<unknown> {
    const value = yield* this.longValue(0);
    if (this.peek() !== "") throw new SyntaxError("text after the end");
    return value;
  }

  private *longValue(depth: number): Steps<unknown> {
    const opening = this.peek();
    if (depth > MAX_NESTING) throw new SyntaxError("too deep");
    if (opening !== "[" && opening !== "{") return this.scalar();
    this.at++;
    if (opening === "{") {
      const parts: Fields[] = [];
      yield* this.members("{", "}", depth, (part) => parts.push(part as Fields));
      return new LargeObject(parts);
    }
    const items = new LargeArray();
    yield* this.members("[", "]", depth, (part) => {
      for (const item of part as unknown[]) items.push(item);
    });
    return items;
  }

  /** Reads up to and including the closing bracket, and hands over the members as small arrays or objects. */
  private *members(opening: string, closing: string, depth: number, add: (part: unknown) => void): Steps<void> {
    for (let isMore = this.peek() !== closing; isMore; this.at += Number(isMore)) {
      if (this.peek() === closing || this.peek() === ",") throw new SyntaxError("a member is missing");
      const end = lastBoundary(this.text, this.at, this.at + PART_LENGTH);
      if (end >= 0) add(JSON.parse(opening + this.takeUntil(end) + closing));
      else
        add(opening === "[" ? [yield* this.longValue(depth + 1)] : { [this.key()]: yield* this.longValue(depth + 1) });
      isMore = this.peek() === ",";
      yield;
    }
    if (this.peek() !== closing) throw new SyntaxError("a bracket is not closed");
    this.at++;
  }

  private key(): string {
    KEY.lastIndex = this.at;
    const key = JSON.parse(KEY.exec(this.text)?.[1] ?? "") as string;
    this.at = KEY.lastIndex;
    return key;
  }

  private scalar(): unknown {
    const { text } = this;
    let end = text[this.at] === '"' ? endOfString(text, this.at) : this.at;
    while (end < text.length && !",]}".includes(text[end])) end++;
    return JSON.parse(this.takeUntil(end));
  }

  private takeUntil(end: number): string {
    return this.text.slice(this.at, (this.at = end));
  }

  /** Passes over white space, and returns the next character, which is empty at the end. */
  private peek(): string {
    SPACE.lastIndex = this.at;
    SPACE.test(this.text);
    this.at = SPACE.lastIndex;
    return this.text.charAt(this.at);
  }
}

/** As `JSON.parse`, but with pauses, and with a `LargeObject` for each long object. Its errors are not fit to show. */
export function parseJson(text: string): Steps<unknown> {
  return new PartParser(text).document();
}
