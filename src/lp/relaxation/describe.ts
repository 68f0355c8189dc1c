import type { RelaxationKeeper } from "./keeper.js";

/** What the relaxation was and gave, as lines for a log. `inModel` turns a bound of the engine's into the model's. */
export function describeRelaxation(
  { relaxation, statistics, certificate }: RelaxationKeeper,
  inModel: (bound: number) => number | undefined,
): string[] {
  if (relaxation === undefined) return [];
  const { columns, pool } = relaxation;
  const shown = (bound: number): string => {
    const value = Number.isFinite(bound) ? inModel(bound) : undefined;
    return value === undefined ? "none" : String(Number(value.toFixed(2)));
  };
  const cuts = [...statistics.cuts].map(([kind, count]) => `${count} ${kind}`);
  return [
    "",
    `Relaxation: ${columns.count} columns and ${pool.modelRows.length} rows, with ${pool.active.length} rows and cuts in use; formulations: ${statistics.formulations}`,
    `Simplex:    ${statistics.solves} solves, ${statistics.iterations} iterations`,
    `Cuts:       ${cuts.join(", ") || "none"}`,
    `Root bound: ${shown(statistics.boundWithout)} without it, ${shown(statistics.boundByRows)} by rows, ${shown(statistics.boundByCuts)} with cuts`,
    `Inferred:   ${certificate.fixings} bounds, ${certificate.conflicts} conflicts`,
  ];
}
