import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { atPath, UserError } from "../system/errors.js";
import { readTextFile } from "../system/text-files.js";
import { CHECKS, CLAIMS, ENDINGS, FORMAT_VERSION, type Result, type Step } from "./result.js";

/** A reader sees the whole file or none of it, whenever the writer is killed. */
export function saveText(path: string, text: string): void {
  atPath(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, text);
  });
}

export function saveJson(path: string, value: unknown): void {
  saveText(path, `${JSON.stringify(value, null, 2)}\n`);
}

function isWhole(result: Partial<Record<keyof Result, unknown>>): boolean {
  const isAmong = (values: readonly unknown[], value: unknown): boolean => values.includes(value);
  return (
    isAmong(CLAIMS, result.claim) &&
    isAmong(ENDINGS, result.ending) &&
    isAmong(CHECKS, result.check) &&
    typeof result.seconds === "number" &&
    typeof result.note === "string" &&
    Array.isArray(result.steps) &&
    result.steps.every((step: Partial<Step> | null) => typeof step?.seconds === "number")
  );
}

/** The fields of a JSON file, which has none if it is damaged. */
export function readRecord<Stored>(path: string): Partial<Record<keyof Stored, unknown>> {
  const text = readTextFile(path);
  try {
    return (JSON.parse(text) as object | null) ?? {};
  } catch {
    return {};
  }
}

/** The stored result, or undefined if the run has not been made. A file that cannot be read is never replaced. */
export function loadResult(path: string): Result | undefined {
  if (!existsSync(path)) return undefined;
  const result = readRecord<Result>(path);
  const { formatVersion } = result;
  if (typeof formatVersion === "number" && formatVersion > FORMAT_VERSION)
    throw new UserError(`${path}: this result has format version ${formatVersion}, and needs a newer kalis-ts`);
  if (formatVersion !== FORMAT_VERSION || !isWhole(result))
    throw new UserError(`${path}: this result is damaged; remove the file to make the run again`);
  return result as Result;
}
