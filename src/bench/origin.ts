// When and where a run was made. It is stored beside the result, whose own format does not change for it.
import { existsSync } from "node:fs";
import { arch, availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";
import { basename, join } from "node:path";
import { execa } from "execa";
import { readRecord, saveJson } from "./store.js";

const ORIGIN_VERSION = 1;

export interface Origin {
  readonly formatVersion: typeof ORIGIN_VERSION;
  /** In ISO 8601. */
  readonly startedAt: string;
  readonly host: string;
  /** Its processor, memory and system. */
  readonly machine: string;
  readonly minizinc: string;
}

function pathBeside(resultPath: string): string {
  return join(resultPath, "..", "..", "origins", basename(resultPath));
}

function describeMachine(): string {
  const processors = cpus();
  const model = processors.at(0)?.model.trim().replace(/\s+/g, " ") ?? "unknown processor";
  const memory = (totalmem() / 2 ** 30).toFixed(1);
  return `${processors.length || availableParallelism()} × ${model}, ${memory} GiB, ${type()} ${release()} ${arch()}`;
}

/** Call on the machine that made the run. */
export async function saveOrigin(resultPath: string, start: Date): Promise<void> {
  const { stdout } = await execa("minizinc", ["--version"], { reject: false });
  const origin: Origin = {
    formatVersion: ORIGIN_VERSION,
    startedAt: start.toISOString(),
    host: hostname(),
    machine: describeMachine(),
    minizinc: /version (\d[\w.]*)/.exec(stdout)?.[1] ?? "unknown",
  };
  saveJson(pathBeside(resultPath), origin);
}

/** Undefined if it was not recorded, or not in a form that is known here. No score depends on it. */
export function loadOrigin(resultPath: string): Origin | undefined {
  const path = pathBeside(resultPath);
  const origin = existsSync(path) ? readRecord<Origin>(path) : {};
  const { formatVersion, startedAt, host, machine, minizinc } = origin;
  const isWhole = [startedAt, host, machine, minizinc].every((field) => typeof field === "string");
  return formatVersion === ORIGIN_VERSION && isWhole && Date.parse(String(startedAt)) > 0
    ? (origin as Origin)
    : undefined;
}
