import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { execa } from "execa";
import { parseArgsStringToArgv } from "string-argv";
import { atPath, UserError } from "../system/errors.js";
import type { Instance } from "./instances/instance.js";
import type { BenchOptions, CheckChoice } from "./options.js";

export interface Entrant {
  /** As the user wrote it, flags included. */
  readonly name: string;
  /** What follows `minizinc --solver`. */
  readonly args: readonly string[];
  readonly version: string;
}

/** All that a process needs to make one run, on any machine that shares the files. */
export interface Run {
  readonly instance: Instance;
  readonly entrant: Entrant;
  readonly timeLimit: number;
  readonly check: CheckChoice;
  readonly checker: readonly string[];
  readonly resultPath: string;
}

export function digestOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 24);
}

async function lookUp(name: string): Promise<Entrant | undefined> {
  const args = parseArgsStringToArgv(name);
  const { code, failed, stdout } = await execa("minizinc", ["--solver-json", args.at(0) ?? "?"], { reject: false });
  if (code === "ENOENT") throw new UserError("cannot run minizinc; install it, or put it on the PATH");
  return failed ? undefined : { name, args, version: /^ {2}"version": "(.*)"/m.exec(stdout)?.[1] ?? "" };
}

/** The first of these that MiniZinc knows. */
async function firstKnown(...names: string[]): Promise<Entrant> {
  for (const name of names) {
    const entrant = await lookUp(name);
    if (entrant) return entrant;
  }
  const quoted = names.map((name) => `"${name}"`).join(" or ");
  throw new UserError(`minizinc does not know the solver ${quoted}; minizinc --solvers lists those it does`);
}

/** Every solver on every instance. A result's file is named after what decides it, so a changed input is run again. */
export async function planRuns(instances: readonly Instance[], options: BenchOptions): Promise<Run[]> {
  const { time: timeLimit, check } = options;
  const entrants = await Promise.all([...new Set(options.solver)].map((name) => firstKnown(name)));
  const checkers = options.checker === undefined ? ["gecode", "kalis-ts"] : [options.checker];
  const checker = check === "none" ? [] : (await firstKnown(...checkers)).args;
  return instances.flatMap((instance) => {
    const contents = instance.files.map((file) => digestOf(atPath(file, () => readFileSync(file))));
    return entrants.map((entrant) => {
      const key = digestOf(JSON.stringify([instance.problem, instance.name, contents, entrant.name, timeLimit]));
      return { instance, entrant, timeLimit, check, checker, resultPath: resolve(options.out, "runs", `${key}.json`) };
    });
  });
}
