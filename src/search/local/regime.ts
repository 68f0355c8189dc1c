/** A way of steering a walker, in rounds that each start from the best solution. */
export interface Regime {
  /** Whether the bounds that a better solution must keep are violations. Otherwise only those of decisions are. */
  readonly isBounded: boolean;
  readonly isOver: boolean;
  /** The round takes about `length` of work, unless it is still improving by then. */
  begin(length: number): void;
  /** Makes one move. */
  step(): void;
  /** The network has no violation, and a better objective than any before. */
  noteRecord(): void;
  /** Only an objective up to the ceiling is an improvement now. */
  aimAt?(ceiling: number): void;
}
