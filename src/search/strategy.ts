import type { Brancher } from "./context.js";

export const enum Move {
  Decided,
  /** Every variable is fixed. */
  Solved,
  /** The episode is over: go back to the root. */
  Restart,
}

/** A way of searching. It works in episodes, each from the root to a restart or a solution, in which all the decisions are its own. */
export interface Strategy {
  /** The name of the part that is at work, for the log. */
  readonly name: string;
  /** Starts an episode, at the root. It may narrow domains and add constraints. */
  begin(): void;
  /** Acts at a fixpoint. */
  move(): Move;
  /** Ends the episode, which may have ended in a solution. */
  end(solved: boolean): void;
}

/** Lets the first brancher that can decide. The last must cover all variables. */
export function branchInOrder(branchers: readonly Brancher[]): Move {
  for (let index = 0; index < branchers.length; index++) if (branchers[index].branch()) return Move.Decided;
  return Move.Solved;
}
