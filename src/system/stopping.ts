const MAX_TIMER_MS = 2 ** 31 - 1;
/** One request to stop may arrive more than once: from the terminal, from `timeout` and from MiniZinc. */
const ECHO_MS = 1000;
const SIGNAL_NUMBERS = { SIGINT: 2, SIGTERM: 15 };

/**
 * Aborts on SIGINT or SIGTERM, or at the time limit, which counts from the start of the process. A signal that comes
 * well after the stop ends the process, without waiting for what is still to be printed.
 */
export function stopSignal(timeLimit = Infinity): AbortSignal {
  const controller = new AbortController();
  let stoppedAt = Infinity;
  const stop = (): void => {
    stoppedAt = Math.min(stoppedAt, performance.now());
    controller.abort();
  };
  for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
    process.on(signal, () => {
      if (performance.now() > stoppedAt + ECHO_MS) process.exit(128 + number);
      stop();
    });
  }
  if (timeLimit <= performance.now()) stop();
  else if (timeLimit < MAX_TIMER_MS) setTimeout(stop, timeLimit - performance.now());
  return controller.signal;
}

export function whenAborted(signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve(undefined);
    else signal.addEventListener("abort", resolve);
  });
}
