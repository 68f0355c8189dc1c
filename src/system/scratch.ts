import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { atPath } from "./errors.js";

/** A new folder that lasts until the process exits. Its path has no links in it. */
export function scratchFolder(): string {
  const folder = atPath(tmpdir(), () => realpathSync(mkdtempSync(join(tmpdir(), "kalis-ts-"))));
  process.on("exit", () => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}
