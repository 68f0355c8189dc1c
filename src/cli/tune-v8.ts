import { setFlagsFromString } from "node:v8";

/** Loading this much text takes long enough to repay optimising the loader early. */
const LARGE_INPUT = 5_000_000;

/**
 * Node 20 optimises early and inlines deeply, and in a short solve that takes as much processor time
 * as the search. These settings trade it for slightly plainer code. Later versions of V8 have a
 * middle tier for the purpose, and other flags.
 */
export function tuneV8(inputLength: number): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=300");
  // V8 makes a long function wait longer, and the hot loops of the engine and the simplex are long.
  setFlagsFromString("--bytecode-size-allowance-per-tick=2000");
  setFlagsFromString(
    inputLength < LARGE_INPUT ? "--interrupt-budget=150000" : "--always-sparkplug --semi-space-growth-factor=16",
  );
}
