// The MiniZinc Challenge's pairwise scoring.
import { beats } from "../result.js";
import { isFinished, type Row, type Scores } from "./report.js";

export type Answer = Pick<Row, "status" | "method" | "objective" | "seconds">;

function hasAnswer(answer: Answer): boolean {
  return isFinished(answer) || answer.status === "feasible";
}

function shareByTime(mine: number, theirs: number): number {
  return mine + theirs === 0 ? 0.5 : theirs / (mine + theirs);
}

/** What `mine` takes of the point that it plays for against `theirs`. */
function points(mine: Answer, theirs: Answer, countsProofs: boolean, timeOf: (answer: Answer) => number): number {
  if (!hasAnswer(mine) || !hasAnswer(theirs)) return Number(hasAnswer(mine));
  if (countsProofs && isFinished(mine) !== isFinished(theirs)) return Number(isFinished(mine));
  if (beats(mine.method, mine.objective, theirs.objective)) return 1;
  if (beats(mine.method, theirs.objective, mine.objective)) return 0;
  return shareByTime(timeOf(mine), timeOf(theirs));
}

/** The scores of one answer against the others on the same instance. An unfinished run takes the whole time. */
export function scoresOf(mine: Answer, others: readonly Answer[], timeLimit: number, wholeSeconds: boolean): Scores {
  const timeOf = (answer: Answer): number => {
    const seconds = isFinished(answer) ? Math.min(answer.seconds ?? timeLimit, timeLimit) : timeLimit;
    return wholeSeconds ? Math.floor(seconds) : seconds;
  };
  const total = (countsProofs: boolean): number =>
    others.reduce((sum, theirs) => sum + points(mine, theirs, countsProofs, timeOf), 0);
  return { complete: total(true), incomplete: total(false) };
}
