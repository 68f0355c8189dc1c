import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa, execaSync, type Options } from "execa";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "bin", "kalis-ts.cjs");

/** Tests that need a program are skipped without it. Under CI nothing may be skipped, so there they run and fail. */
export function lacks(program: string) {
  return !process.env.CI && execaSync(program, ["--version"], { reject: false }).code === "ENOENT";
}

/** A scratch folder, with a space and an accent in its name, that is also the home folder of what runs in it. */
export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), "kalis é-"));
  readonly options = {
    cwd: this.folder,
    env: { HOME: this.folder, USERPROFILE: this.folder, APPDATA: this.folder },
    reject: false,
    stripFinalNewline: false,
  } as const;

  constructor() {
    afterAll(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  write(name: string, contents: string | Uint8Array) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), contents);
    return name;
  }

  kalis(args: readonly string[], options: Pick<Options, "input" | "env"> = {}) {
    return execa(process.execPath, [COMMAND, ...args], {
      ...this.options,
      ...options,
      env: { ...this.options.env, ...options.env },
    });
  }

  /** Needs `kalis(["register"])` first. */
  minizinc(args: readonly string[]) {
    return execa("minizinc", ["--solver", "kalis-ts", ...args], this.options);
  }
}
