import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";

const CHECK_INTERVAL_MS = 25;
/** Room is left for what a step of the solver allocates between two checks, and for printing. */
const RESERVED_SHARE = 0.1;
const MIN_RESERVED_BYTES = 96e6;

function shortage(residentLimit: number): string | undefined {
  const { heap_size_limit: limit, total_available_size: available } = getHeapStatistics();
  if (available < Math.max(RESERVED_SHARE * limit, MIN_RESERVED_BYTES)) {
    return `Node's heap of ${Math.round(limit / 2 ** 20)} MB is nearly full; raise it with NODE_OPTIONS=--max-old-space-size=<MB>`;
  }
  const isFull = process.memoryUsage.rss() > (1 - RESERVED_SHARE) * residentLimit;
  return isFull
    ? `nearly all of the ${Math.round(residentLimit / 2 ** 20)} MB that this process may have is in use`
    : undefined;
}

/** Reports when memory runs short, before V8 or the system would end the process without a word from us. */
export function watchMemory(report: (cause: string) => void): void {
  const residentLimit = Math.min(process.constrainedMemory() || Infinity, totalmem());
  setInterval(() => {
    const cause = shortage(residentLimit);
    if (cause !== undefined) report(`out of memory: ${cause}`);
  }, CHECK_INTERVAL_MS).unref();
}
