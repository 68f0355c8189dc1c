import { execa } from "execa";
import pLimit from "p-limit";
import { titleOf } from "../instances/instance.js";
import type { Runner } from "./runner.js";
import { supervisorCommand } from "./supervisor.js";

export const runLocally: Runner = async (runs, { options, host, signal, onProgress }) => {
  const [node, ...args] = supervisorCommand(runs, options.out, host.packageRoot);
  await pLimit(options.jobs ?? 1).map(runs, async ({ instance, entrant }, index) => {
    if (signal.aborted) return;
    // Detached, so that it can clean up even after our whole process group is killed.
    const settings = { detached: true, cancelSignal: signal, forceKillAfterDelay: false, reject: false } as const;
    const { failed, isCanceled, stderr, shortMessage } = await execa(
      node,
      [...args, String(index), "--tethered"],
      settings,
    );
    if (failed && !isCanceled)
      host.log(`${entrant.name} on ${titleOf(instance)} has no result: ${stderr || String(shortMessage)}`);
    onProgress();
  });
};
