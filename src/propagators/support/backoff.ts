const MAX_PAUSE = 1024;
/** How many units of futile effort buy one skipped call. */
const PATIENCE = 256;

/** Lets a redundant, costly filter run less and less often while it finds nothing. */
export class Backoff {
  private futileEffort = 0;
  private pause = 0;

  /** Whether to run this time, at `cost` times the price of a linear scan. */
  isDue(cost: number): boolean {
    if (this.pause > 0) {
      this.pause--;
      return false;
    }
    this.pause = (this.futileEffort / PATIENCE) | 0;
    this.futileEffort = Math.min(this.futileEffort + cost, MAX_PAUSE * PATIENCE);
    return true;
  }

  reward(): void {
    this.futileEffort >>= 1;
    this.pause = 0;
  }
}
