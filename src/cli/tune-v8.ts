import { setFlagsFromString } from "node:v8";

/**
 * Node 20 optimises early and inlines deeply, and in a short solve that takes as much processor time
 * as the search. These settings trade it for slightly plainer code. Later versions of V8 have a
 * middle tier for the purpose, and other flags.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--interrupt-budget=500000 --no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=450");
}
