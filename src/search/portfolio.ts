import type { Move, Strategy } from "./strategy.js";

/** Gives its members an episode each in turn. */
export class Portfolio implements Strategy {
  private current = 0;

  constructor(private readonly members: readonly Strategy[]) {}

  get name(): string {
    return this.members[this.current].name;
  }

  begin(): void {
    this.members[this.current].begin();
  }

  move(): Move {
    return this.members[this.current].move();
  }

  end(solved: boolean): void {
    this.members[this.current].end(solved);
    if (!solved) this.current = (this.current + 1) % this.members.length;
  }
}
