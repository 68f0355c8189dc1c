/** Its promise at best while another strategy's solution is the best, and while there is none. */
const BEHIND = 0.2;
const SEEKING = 0.7;
const LEAST_PROMISE = 0.01;
/** The promise falls with this power of the work since the last progress, once that passes the allowance. */
const FADING = 4;
/** Before a first solution, it is progress to bring the violations down to this share of what they last were. */
const FEWER = 0.6;

/** How much of its claim local search deserves. It is allowed as much work as it had at its last progress, and an audition. */
export class Standing {
  /** Its own work in all. */
  spent = 0;
  private spentAtProgress = 0;
  private violationsAtProgress = Infinity;
  private ownBest: number | undefined;

  constructor(private readonly audition: number) {}

  /** From 0 to 1, given the best objective that anyone has found. */
  promise(best: number): number {
    const staleness = (this.spent - this.spentAtProgress) / (this.spentAtProgress + this.audition);
    const hope = best === this.ownBest ? 1 : best === Infinity ? SEEKING : BEHIND;
    return Math.max(LEAST_PROMISE, hope / (1 + staleness ** FADING));
  }

  /** Building the network is no part of the audition. */
  spendOnBuilding(work: number): void {
    this.spentAtProgress = this.spent += work;
  }

  noteSolution(objective: number): void {
    this.ownBest = objective;
    this.spentAtProgress = this.spent;
  }

  noteViolations(count: number): void {
    if (count >= FEWER * this.violationsAtProgress) return;
    this.violationsAtProgress = count;
    this.spentAtProgress = this.spent;
  }
}
