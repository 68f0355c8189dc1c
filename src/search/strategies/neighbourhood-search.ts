import { Assumed, Assumptions } from "../assumptions.js";
import type { Brancher, SearchContext } from "../context.js";
import type { Neighbourhood } from "../neighbourhoods/neighbourhood.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import type { ObjectiveProbe } from "./objective-probe.js";
import type { RestartPolicy } from "./restarts.js";

const INITIAL_SHARE = 0.15;
const MIN_SHARE = 0.001;
const MAX_SHARE = 0.95;
/** So many false assumptions are passed over, which widens the neighbourhood just where it is too tight. */
const MAX_SKIPPED = 3;

/**
 * Large neighbourhood search (Shaw, 1998): assumes most of the best solution and searches the rest
 * for a few failures. The free share grows when the neighbourhood is exhausted, and shrinks when it is not.
 */
export class NeighbourhoodSearch implements Strategy {
  readonly name: string;
  private readonly assumptions: Assumptions;

  private share = INITIAL_SHARE;
  private episodes = 0;
  private branchers: readonly Brancher[] = [];

  /** Each episode completes its neighbourhood by one of the `completions`. */
  constructor(
    private readonly context: SearchContext,
    private readonly neighbourhood: Neighbourhood,
    private readonly completions: readonly (readonly Brancher[])[],
    private readonly restarts: RestartPolicy,
    private readonly probe: ObjectiveProbe,
  ) {
    this.name = neighbourhood.name;
    this.assumptions = new Assumptions(context.engine);
  }

  begin(): void {
    const { context } = this;
    this.assumptions.clear();
    this.neighbourhood.assume(this.share, this.assumptions);
    this.branchers = context.random.pick(this.completions);
    this.restarts.begin();

    this.probe.begin();
  }

  move(): Move {
    if (this.restarts.isDue()) return Move.Restart;
    const outcome = this.assumptions.advanceSoftly();
    if (this.assumptions.skipped > MAX_SKIPPED) return Move.Restart;
    return outcome === Assumed.Decided || this.probe.branch() ? Move.Decided : branchInOrder(this.branchers);
  }

  end(solved: boolean): void {
    this.restarts.end(solved);
    this.probe.end(solved);
    if (solved) return;
    const factor = 1 + Math.max(0.05, 1 / Math.sqrt(++this.episodes + 2));
    const odds = (this.share / (1 - this.share)) * (this.assumptions.skipped > 0 ? factor : 1 / factor);
    this.share = Math.min(Math.max(odds / (1 + odds), MIN_SHARE), MAX_SHARE);
  }
}
