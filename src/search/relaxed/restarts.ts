import type { Engine } from "../../engine/engine.js";
import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { RestartPolicy } from "../strategies/restarts.js";

/** An episode that has left the root lasts for about this many solves, however large they are. */
const SOLVES = 60;
const FIRST_DESCENT = 30;

/** Ends episodes by their work, since a node of the relaxation can cost anything and need not fail. */
export class WorkRestarts implements RestartPolicy {
  private start = 0;
  private total = 0;
  private length = 0;
  private failures = 0;
  private descent = 0;

  /** An episode has at least `quantum` of work, and `growth` times that of all before it. */
  constructor(
    private readonly engine: Engine,
    private readonly keeper: RelaxationKeeper,
    private readonly quantum: number,
    private readonly growth: number,
  ) {}

  begin(): void {
    const { work, solves } = this.keeper.statistics;
    this.start = this.engine.store.work;
    this.descent = 0;
    this.failures = this.engine.statistics.failures;
    this.length = Math.max(this.quantum, this.growth * this.total, solves > SOLVES ? (SOLVES * work) / solves : 0);
  }

  /** The first descent is given much longer, and the length counts from its end. */
  isDue(): boolean {
    const { store, statistics } = this.engine;
    const spent = store.work - this.start;
    if (store.level === 0 && this.keeper.isPreparing) return spent > this.quantum;
    if (statistics.failures === this.failures) this.descent = spent;
    return this.descent > FIRST_DESCENT * this.length || spent > this.descent + this.length;
  }

  end(): void {
    this.total += this.engine.store.work - this.start;
  }
}
