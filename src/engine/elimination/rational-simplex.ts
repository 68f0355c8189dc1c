/**
 * The simplex method in exact arithmetic, for small systems on unknowns that have no bounds of their own.
 *
 * The tableau is dense and holds integers over one denominator (Edmonds, 1967), and pivots follow Bland's rule, so it
 * ends. As in Dutertre and de Moura, 2006, the slacks that stand in a final row are the reason for what it says.
 */
import { commonDivisor, floorDivide } from "../inequality.js";
import { type Ceiling, costAt, type Counted, type Finding, type Form } from "./form.js";

/** In place of a slack's number: one of the unknowns, which may have either sign. */
const FREE = -1;

/** `denominator * basic = constant + sum(weights[j] * nonbasic[j])`. */
interface Line {
  readonly weights: bigint[];
  constant: bigint;
}

interface SlackLine extends Line {
  slack: number;
}

export class RationalSimplex {
  private denominator = 1n;
  private readonly nonbasic: number[];
  private slackLines: SlackLine[];
  private readonly targetLines: Line[];

  /** Each row is at most zero, so its negation is a slack that is at least zero. */
  constructor(
    private readonly rows: readonly Form[],
    private readonly targets: readonly Form[],
  ) {
    this.nonbasic = (rows.at(0) ?? targets.at(0))?.weights.map(() => FREE) ?? [];
    this.slackLines = rows.map(({ weights, constant }, slack) => ({
      weights: weights.map((weight) => -weight),
      constant: -constant,
      slack,
    }));
    this.targetLines = targets.map(({ weights }) => ({ weights: [...weights], constant: 0n }));
  }

  *examine(): Counted<Finding> {
    for (const column of this.nonbasic.keys()) {
      const line = this.slackLines.find(({ weights }) => weights[column] !== 0n);
      if (line === undefined) continue;
      yield this.pivot(line, column);
      this.slackLines = this.slackLines.filter((other) => other !== line);
    }
    const broken = yield* this.findPoint();
    if (broken) return { contradiction: this.rows[broken.slack].sources | this.sourcesOf(broken) };
    const ceilings: Ceiling[] = [];
    for (const target of this.targets.keys()) ceilings.push(yield* this.ceilingOf(target));
    return { ceilings };
  }

  /** Makes every slack at least zero, or returns one that cannot be. */
  private *findPoint(): Counted<SlackLine | undefined> {
    for (;;) {
      const negative = this.slackLines.filter(({ constant }) => constant < 0n);
      if (negative.length === 0) return undefined;
      const line = negative.reduce((a, b) => (b.slack < a.slack ? b : a));
      const column = this.columnToRaise(line);
      if (column === undefined) return line;
      yield this.pivot(line, column);
    }
  }

  private *ceilingOf(target: number): Counted<Ceiling> {
    const line = this.targetLines[target];
    const endless = { value: undefined, sources: 0n };
    if (line.weights.some((weight, column) => weight !== 0n && this.nonbasic[column] === FREE)) return endless;
    for (let column = this.columnToRaise(line); column !== undefined; column = this.columnToRaise(line)) {
      const blocker = this.blockerOf(column);
      if (blocker === undefined) return endless;
      yield this.pivot(blocker, column);
    }
    const { weights, constant, sources } = this.targets[target];
    const stride = weights.reduce(commonDivisor, 0n) || 1n;
    const value = constant + stride * floorDivide(line.constant, stride * this.denominator);
    return { value, sources: sources | this.sourcesOf(line) };
  }

  private columnToRaise({ weights }: Line): number | undefined {
    let best: number | undefined;
    for (const [column, slack] of this.nonbasic.entries()) {
      if (weights[column] > 0n && (best === undefined || slack < this.nonbasic[best])) best = column;
    }
    return best;
  }

  /** The slack that first reaches zero as the column's rises. */
  private blockerOf(column: number): SlackLine | undefined {
    let best: SlackLine | undefined;
    for (const line of this.slackLines) {
      if (line.weights[column] >= 0n) continue;
      best ??= line;
      const lead = line.constant * best.weights[column] - best.constant * line.weights[column];
      if (lead > 0n || (lead === 0n && line.slack < best.slack)) best = line;
    }
    return best;
  }

  private sourcesOf({ weights }: Line): bigint {
    return this.nonbasic.reduce(
      (all, slack, column) => (weights[column] === 0n ? all : all | this.rows[slack].sources),
      0n,
    );
  }

  /** Swaps the line's slack with the column's variable. Returns the cost. */
  private pivot(line: SlackLine, column: number): number {
    const { weights } = line;
    const old = this.denominator;
    const sign = weights[column] < 0n ? -1n : 1n;
    const denominator = (this.denominator = sign * weights[column]);
    weights.forEach((weight, place) => (weights[place] = place === column ? sign * old : -sign * weight));
    line.constant *= -sign;
    [line.slack, this.nonbasic[column]] = [this.nonbasic[column], line.slack];
    let rewritten = 1;
    for (const other of [...this.slackLines, ...this.targetLines]) {
      const factor = other.weights[column];
      if (other === line || (factor === 0n && denominator === old)) continue;
      other.weights[column] = 0n;
      for (let place = 0; place < weights.length; place++)
        other.weights[place] = (denominator * other.weights[place] + factor * weights[place]) / old;
      other.constant = (denominator * other.constant + factor * line.constant) / old;
      rewritten++;
    }
    return this.slackLines.length + 4 * rewritten * weights.length * costAt(denominator);
  }
}
