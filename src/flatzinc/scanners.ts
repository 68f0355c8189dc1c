// Each scanner returns the end of what it finds at `start`, which is `start` itself if it finds nothing.
import { INTRODUCED_PREFIX } from "./names.js";

const enum Char {
  End = 0,
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Percent = 37,

  Asterisk = 42,

  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,

  Underscore = 95,
  LowerA = 97,
  LowerZ = 122,
  NoBreakSpace = 160,
}

const LOWER_CASE_BIT = 32;
/** So many digits always make a small integer. */
const MAX_DIGITS = 9;
const HINTS = /(?::: ?(?:(?:var_is_introduced|is_defined_var)\b(?! ?\()|defines_var\(\w+\)) ?)+/y;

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

/** A decimal integer that is not the start of a float, or of an integer in another base. */
export function endOfDigits(text: string, start: number): number {
  const first = charAt(text, start) === Char.Minus ? start + 1 : start;
  let end = first;
  while (isDigit(charAt(text, end))) end++;
  const next = charAt(text, end);
  const goesOn = isLetter(next) || (next === Char.Dot && charAt(text, end + 1) !== Char.Dot);
  return end > first && !goesOn ? end : start;
}

/** The value of the decimal integer that lies between two places. */
export function integerBetween(text: string, start: number, end: number): number {
  if (end - start > MAX_DIGITS) return Number(text.slice(start, end)) + 0;
  const isNegative = charAt(text, start) === Char.Minus;
  let value = 0;
  for (let place = isNegative ? start + 1 : start; place < end; place++)
    value = 10 * value + text.charCodeAt(place) - Char.Zero;
  return isNegative ? 0 - value : value;
}

/** A name of the form `X_INTRODUCED_n_`, where n is short and has no leading zero. */
export function endOfIntroduced(text: string, start: number): number {
  for (let place = 0; place < INTRODUCED_PREFIX.length; place++) {
    if (charAt(text, start + place) !== INTRODUCED_PREFIX.charCodeAt(place)) return start;
  }
  const first = start + INTRODUCED_PREFIX.length;
  let end = first;
  while (isDigit(charAt(text, end))) end++;
  const isCanonical =
    end === first + 1 || (end > first && end - first <= MAX_DIGITS && charAt(text, first) !== Char.Zero);
  const next = charAt(text, end + 1);
  return isCanonical && charAt(text, end) === Char.Underscore && !isLetter(next) && !isDigit(next) ? end + 1 : start;
}

/** Annotations that are on most items and mean nothing to this solver, with the space after each. */
export function endOfHints(text: string, start: number): number {
  HINTS.lastIndex = start;
  return charAt(text, start) === Char.Colon && HINTS.test(text) ? endOfSpace(text, HINTS.lastIndex) : start;
}
