import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** The solver that MiniZinc starts. It keeps its process id in a file while it runs, and empties the file on exit. */
export class SolverProcess {
  constructor(readonly pidFile: string) {}

  get hasStarted(): boolean {
    return existsSync(this.pidFile);
  }

  terminate(): void {
    const pid = this.hasStarted ? Number(readFileSync(this.pidFile, "latin1")) : 0;
    try {
      if (pid > 0) process.kill(pid, "SIGTERM");
    } catch {
      // It has ended already.
    }
  }
}

/** The solver's half of `SolverProcess`. Call it once SIGTERM is handled. */
export function announceSolver(pidFile: string): void {
  writeFileSync(pidFile, String(process.pid));
  process.on("exit", () => {
    if (existsSync(pidFile)) writeFileSync(pidFile, "");
  });
}
