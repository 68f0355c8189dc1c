import type { Origin } from "../origin.js";
import type { Result } from "../result.js";
import type { Circumstances } from "./report.js";

export function circumstancesOf(entries: readonly { result?: Result; origin?: Origin }[]): Circumstances {
  const hostsOf = new Map<string, Set<string>>();
  const versions = new Set<string>();
  let [first, last, unrecorded] = [Infinity, -Infinity, 0];
  for (const { result, origin } of entries) {
    if (result && !origin) unrecorded++;
    if (!result || !origin) continue;
    first = Math.min(first, Date.parse(origin.startedAt));
    last = Math.max(last, Date.parse(origin.startedAt) + 1000 * result.seconds);
    hostsOf.set(origin.machine, (hostsOf.get(origin.machine) ?? new Set<string>()).add(origin.host));
    versions.add(origin.minizinc);
  }
  return {
    period: first <= last ? { from: new Date(first).toISOString(), to: new Date(last).toISOString() } : undefined,
    machines: [...hostsOf].map(([description, hosts]) => ({ description, hosts: [...hosts].sort() })),
    minizinc: [...versions],
    unrecorded,
  };
}
