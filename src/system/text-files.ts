import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { atPath } from "./errors.js";

function hasUtf8Mark(bytes: Buffer): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** Text in UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken for Latin-1. */
export function decode(bytes: Buffer): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  if (isLittleEndian || isBigEndian) return new TextDecoder(isLittleEndian ? "utf-16le" : "utf-16be").decode(bytes);
  const body = hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
  if (isAscii(body)) return body.toString("latin1");
  if (isUtf8(body)) return body.toString();
  // One stray byte must not garble the rest of a file in UTF-8.
  return body.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const encoded = Buffer.from(run, "latin1");
    return isUtf8(encoded) ? encoded.toString() : run;
  });
}

export function readTextFile(path: string): string {
  return atPath(path, () => decode(readFileSync(path)));
}

function hasLoneReturn(bytes: Buffer): boolean {
  for (let at = bytes.indexOf(0x0d); at >= 0; at = bytes.indexOf(0x0d, at + 1)) if (bytes[at + 1] !== 0x0a) return true;
  return false;
}

/** The text as UTF-8 with no byte-order mark, and with a line feed at each line's end. Returns `bytes` if it is so already. */
export function asUtf8(bytes: Buffer): Buffer {
  const isPlain = isUtf8(bytes) && !hasUtf8Mark(bytes) && !bytes.subarray(0, 2).includes(0) && !hasLoneReturn(bytes);
  return isPlain ? bytes : Buffer.from(decode(bytes).replace(/\r(?!\n)/g, "\n"));
}
