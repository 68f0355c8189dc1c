// MiniZinc puts its solver in a process group of its own, and a solver may start more. So a driver is
// started as the leader of a new session, and the session is what gets ended.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { execaSync } from "execa";

function sessionOf(pid: string): number | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    const [state, , , session] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? undefined : Number(session);
  } catch {
    return undefined;
  }
}

function membersOf(leader: number): number[] {
  if (existsSync("/proc/self/stat"))
    return readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name) && sessionOf(name) === leader)
      .map(Number);
  const { stdout = "" } = execaSync("pgrep", ["-s", String(leader)], { reject: false }) as { stdout?: string };
  return [leader, ...stdout.split("\n").filter(Boolean).map(Number)];
}

/** A member may start another while the list is being read, so it is read again. */
const SWEEPS = 3;

export function killSession(leader: number): void {
  if (process.platform === "win32") {
    execaSync("taskkill", ["/pid", String(leader), "/t", "/f"], { reject: false });
    return;
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const pid of membersOf(leader)) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It has ended already.
      }
    }
  }
}
