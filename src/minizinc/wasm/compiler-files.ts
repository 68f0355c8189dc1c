import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Compiler } from "./protocol.js";

/** The folder of the compiler's files, in the `minizinc` package that `importer` would find. */
export function installedCompiler(importer: string): string {
  return dirname(createRequire(importer).resolve("minizinc/minizinc.wasm"));
}

export async function readCompiler(folder: string): Promise<Compiler> {
  const library = new Uint8Array(readFileSync(join(folder, "minizinc.data"))).buffer;
  return { library, module: await WebAssembly.compile(readFileSync(join(folder, "minizinc.wasm"))) };
}
