const STEP_MS = 3;

/** Tells a reader when to pause. It goes by the clock, since a short item that names a huge array is much work. */
export class Breaks {
  private due = 0;

  restart(): void {
    this.due = Date.now() + STEP_MS;
  }

  /** Once this has said yes, it counts anew. */
  isDue(): boolean {
    if (Date.now() < this.due) return false;
    this.restart();
    return true;
  }
}
