import { setFlagsFromString } from "node:v8";

/** Loading this much text takes long enough to repay optimising the loader early. */
const LARGE_INPUT = 5_000_000;

/**
 * In a short solve, V8's optimiser takes as much processor time as the search. Its flags change between versions, so only
 * those that were measured are tuned.
 */
export function tuneV8(inputLength: number): void {
  const { v8 } = process.versions;
  if (v8.startsWith("11.3.")) tuneNode20(inputLength);
  // Node 24 has a quick middle tier, which is good enough for all but the hottest code.
  else if (v8.startsWith("13.6.")) setFlagsFromString("--invocation-count-for-turbofan=30000");
}

/** Node 20 optimises early and inlines deeply. These settings trade that for slightly plainer code. */
function tuneNode20(inputLength: number): void {
  setFlagsFromString("--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=300");
  // V8 makes a long function wait longer, and the hot loops of the engine and the simplex are long.
  setFlagsFromString("--bytecode-size-allowance-per-tick=2000");
  setFlagsFromString(
    inputLength < LARGE_INPUT ? "--interrupt-budget=150000" : "--always-sparkplug --semi-space-growth-factor=16",
  );
}
