import { type Instance, titleOf } from "../instances/instance.js";
import type { Origin } from "../origin.js";
import type { Run } from "../plan.js";
import { beats, type Result } from "../result.js";
import { circumstancesOf } from "./circumstances.js";
import { contradictionOf } from "./contradictions.js";
import { isFinished, type Report, REPORT_VERSION, type Row, type Scores, type Standing } from "./report.js";
import { Scorer } from "./scores.js";

export interface Entry {
  readonly run: Pick<Run, "instance" | "entrant">;
  readonly result: Result | undefined;
  readonly origin?: Origin;
}

interface Verdict {
  readonly row: Omit<Row, keyof Scores>;
  readonly isFlagged: boolean;
}

const UNSCORED: Scores = { complete: 0, incomplete: 0, area: 0 };
/** Solvers report the end of their number type when they have no bound. */
const NO_BOUND = 2 ** 62;

/** A bound that the run's own solution beats is stale, or has the wrong sign. */
function boundOf({ claim, method, steps, statistics }: Result): Pick<Row, "bound" | "gap"> {
  const objective = steps.at(-1)?.objective;
  const bound = claim === "optimal" ? objective : statistics?.objectiveBound;
  const isMeant = method !== "satisfy" && claim !== "unsatisfiable" && claim !== "unbounded";
  if (!isMeant || typeof bound !== "number" || beats(method, objective, bound)) return {};
  if (claim !== "optimal" && Math.abs(bound) >= NO_BOUND) return {};
  return {
    bound,
    gap: objective === undefined ? undefined : Math.abs(objective - bound) / Math.max(1, Math.abs(objective)),
  };
}

function verdictOf({ run: { instance, entrant }, result }: Entry, others: readonly Result[]): Verdict {
  const names = { problem: instance.problem, instance: instance.name, solver: entrant.name };
  if (!result) return { row: { ...names, status: "missing", steps: [], note: "" }, isFlagged: false };
  const { method, ending, check, seconds, steps } = result;
  const contradiction = contradictionOf(result, others);
  const status = check === "failed" || contradiction?.isProved ? "wrong" : result.claim;
  const note = [result.note, contradiction?.sentence].filter(Boolean).join("; ");
  const quality = { objective: steps.at(-1)?.objective, ...(status === "wrong" ? {} : boundOf(result)) };
  return {
    row: { ...names, method, status, ending, check, ...quality, seconds, steps, note },
    isFlagged: status === "wrong" || contradiction !== undefined || ending !== "exited",
  };
}

function flagOf(instance: Instance, { solver, status, ending, note }: Verdict["row"]): string {
  const kind = status === "wrong" ? "is wrong" : ending === "exited" ? "is contradicted" : String(ending);
  return `${titleOf(instance)}: ${solver} ${kind}: ${note}`;
}

function standingOf(solver: string, entries: readonly Entry[], allRows: readonly Row[]): Standing {
  const rows = allRows.filter((row) => row.solver === solver);
  const count = (matches: (row: Row) => boolean): number => rows.filter(matches).length;
  const total = (score: keyof Scores): number => rows.reduce((sum, row) => sum + row[score], 0);
  const versions = entries.flatMap(({ run, result }) =>
    run.entrant.name === solver && result ? [result.solverVersion] : [],
  );
  return {
    solver,
    version: [...new Set(versions)].join(", "),
    complete: total("complete"),
    incomplete: total("incomplete"),
    area: total("area"),
    finished: count(isFinished),
    feasible: count(({ status }) => status === "feasible"),
    wrong: count(({ status }) => status === "wrong"),
    crashed: count(({ ending }) => ending === "crashed"),
    hung: count(({ ending }) => ending === "hung"),
  };
}

function byInstance(entries: readonly Entry[]): Map<Instance, Entry[]> {
  const groups = new Map<Instance, Entry[]>();
  for (const entry of entries) groups.set(entry.run.instance, [...(groups.get(entry.run.instance) ?? []), entry]);
  return groups;
}

/** Compares and scores the runs. An instance is scored only when every solver's run on it is stored. */
export function judge(entries: readonly Entry[], timeLimit: number, wholeSeconds: boolean): Report {
  const rows: Row[] = [];
  const flags: string[] = [];
  for (const [instance, group] of byInstance(entries)) {
    const results = group.flatMap(({ result }) => result ?? []);
    const verdicts = group.map((entry) =>
      verdictOf(
        entry,
        results.filter((result) => result !== entry.result),
      ),
    );
    const answers = verdicts.map(({ row }) => row);
    const scorer = results.length === group.length ? new Scorer(answers, timeLimit, wholeSeconds) : undefined;
    for (const { row, isFlagged } of verdicts) {
      rows.push({ ...row, ...(scorer?.scoresOf(row) ?? UNSCORED) });
      if (isFlagged) flags.push(flagOf(instance, row));
    }
  }
  const ranking = [...new Set(rows.map(({ solver }) => solver))].map((solver) => standingOf(solver, entries, rows));
  ranking.sort((a, b) => b.complete - a.complete || b.incomplete - a.incomplete);
  return { formatVersion: REPORT_VERSION, timeLimit, circumstances: circumstancesOf(entries), ranking, flags, rows };
}
