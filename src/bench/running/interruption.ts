/** A controller that aborts when this process is asked to stop. */
export function interruption(): AbortController {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(name, () => {
      controller.abort();
    });
  return controller;
}
