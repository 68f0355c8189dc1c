import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { atPath } from "./errors.js";

/** Text in UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken for Latin-1. */
export function decode(bytes: Buffer): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  if (isLittleEndian || isBigEndian) return new TextDecoder(isLittleEndian ? "utf-16le" : "utf-16be").decode(bytes);
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  return body.toString(isAscii(body) || !isUtf8(body) ? "latin1" : "utf8");
}

export function readTextFile(path: string): string {
  return atPath(path, () => decode(readFileSync(path)));
}
