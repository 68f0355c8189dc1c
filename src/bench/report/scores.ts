// The MiniZinc Challenge's three scores.
import { beats } from "../result.js";
import { isFinished, type Row, type Scores } from "./report.js";

export type Answer = Pick<Row, "status" | "method" | "objective" | "seconds" | "steps">;

/** The shares of the area for having no solution, for a poor one, and for having no proof. */
const UNSOLVED = 0.25;
const POOR = 0.5;
const UNPROVED = 0.25;

function hasAnswer(answer: Answer): boolean {
  return isFinished(answer) || answer.status === "feasible";
}

/** The objectives of an answer's solutions, turned so that less is better. */
function costsOf(answer: Answer): { seconds: number; cost: number }[] {
  const sign = answer.method === "maximize" ? -1 : 1;
  return (hasAnswer(answer) ? answer.steps : []).flatMap(({ seconds, objective }) =>
    objective === undefined ? [] : [{ seconds, cost: sign * objective }],
  );
}

/** Scores the answers of all the solvers to one instance. */
export class Scorer {
  /** The cost of the best last solution, and of the worst first one. */
  private readonly best: number;
  private readonly worst: number;

  constructor(
    private readonly answers: readonly Answer[],
    private readonly timeLimit: number,
    private readonly wholeSeconds: boolean,
  ) {
    const costs = answers.map(costsOf).filter(({ length }) => length > 0);
    this.best = Math.min(...costs.map((steps) => steps[steps.length - 1].cost));
    this.worst = Math.max(...costs.map((steps) => steps[0].cost));
  }

  scoresOf(mine: Answer): Scores {
    const total = (isComplete: boolean): number =>
      this.answers.reduce((sum, theirs) => (theirs === mine ? sum : sum + this.points(mine, theirs, isComplete)), 0);
    return { complete: total(true), incomplete: total(false), area: this.areaOf(mine) };
  }

  /** What `mine` takes of the point that it plays for against `theirs`. */
  private points(mine: Answer, theirs: Answer, isComplete: boolean): number {
    if (!hasAnswer(mine) || !hasAnswer(theirs)) return Number(hasAnswer(mine));
    if (isComplete && isFinished(mine) !== isFinished(theirs)) return Number(isFinished(mine));
    if (beats(mine.method, mine.objective, theirs.objective)) return 1;
    if (beats(mine.method, theirs.objective, mine.objective)) return 0;
    // With an objective, the time of a run is that of its proof.
    if (!isComplete && mine.objective !== undefined && theirs.objective !== undefined) return 0.5;
    const both = this.timeOf(mine) + this.timeOf(theirs);
    return both === 0 ? 0.5 : this.timeOf(theirs) / both;
  }

  /** The integral, over the run, of a height that starts at 1 and falls with each solution. */
  private areaOf(answer: Answer): number {
    const end = this.timeOf(answer);
    const steps = costsOf(answer);
    if (steps.length === 0) return end;
    const times = [...steps.map(({ seconds }) => Math.min(this.counted(seconds), end)), end];
    const poorness = (cost: number): number =>
      Math.min(Math.max((cost - this.best) / (this.worst - this.best + 1), 0), 1);
    const poorTime = steps.reduce(
      (sum, { cost }, step) => sum + poorness(cost) * (times[step + 1] - times[step]),
      times[0],
    );
    return UNSOLVED * times[0] + POOR * poorTime + UNPROVED * end;
  }

  /** An unfinished run takes the whole time. */
  private timeOf(answer: Answer): number {
    return this.counted(isFinished(answer) ? (answer.seconds ?? Infinity) : Infinity);
  }

  private counted(seconds: number): number {
    const limited = Math.min(seconds, this.timeLimit);
    return this.wholeSeconds ? Math.floor(limited) : limited;
  }
}
