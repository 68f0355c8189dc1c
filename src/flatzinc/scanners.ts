// Each scanner returns the end of what it finds at `start`, which is `start` itself if it finds nothing.

const enum Char {
  End = 0,
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Percent = 37,
  CloseParenthesis = 41,
  Asterisk = 42,
  Comma = 44,
  Minus = 45,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  CloseBracket = 93,
  Underscore = 95,
  LowerA = 97,
  LowerZ = 122,
  NoBreakSpace = 160,
}

const LOWER_CASE_BIT = 32;

/** Reading past the end would give NaN, which slows every comparison down. */
function charAt(text: string, place: number): Char {
  return place < text.length ? text.charCodeAt(place) : Char.End;
}

function isDigit(char: Char): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

function isLetter(char: Char): boolean {
  const lower: Char = char | LOWER_CASE_BIT;
  return (lower >= Char.LowerA && lower <= Char.LowerZ) || char === Char.Underscore;
}

function endOfLine(text: string, start: number): number {
  let end = start;
  while (end < text.length && charAt(text, end) !== Char.LineFeed && charAt(text, end) !== Char.CarriageReturn) end++;
  return end;
}

/** White space and comments. */
export function endOfSpace(text: string, start: number): number {
  for (let end = start; ;) {
    const char = charAt(text, end);
    if (char === Char.Space || (char >= Char.Tab && char <= Char.CarriageReturn) || char === Char.NoBreakSpace) {
      end++;
    } else if (char === Char.Percent) {
      end = endOfLine(text, end);
    } else {
      const close = char === Char.Slash && charAt(text, end + 1) === Char.Asterisk ? text.indexOf("*/", end + 2) : -1;
      if (close < 0) return end;
      end = close + 2;
    }
  }
}

export function endOfName(text: string, start: number): number {
  if (!isLetter(charAt(text, start))) return start;
  let end = start + 1;
  for (let char = charAt(text, end); isLetter(char) || isDigit(char);) char = charAt(text, ++end);
  return end;
}

/** A decimal integer that a comma or a closing bracket follows. */
export function endOfDigits(text: string, start: number): number {
  const first = charAt(text, start) === Char.Minus ? start + 1 : start;
  let end = first;
  while (isDigit(charAt(text, end))) end++;
  const next = charAt(text, end);
  return end > first && (next === Char.Comma || next === Char.CloseBracket || next === Char.CloseParenthesis)
    ? end
    : start;
}
