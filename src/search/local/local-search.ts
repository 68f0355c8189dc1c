import type { Steps } from "../../model/steps.js";
import type { SearchContext } from "../context.js";
import { Random } from "../random.js";
import { Move, type Strategy } from "../strategy.js";
import { build } from "./building/build.js";
import { Explorer, type Knowledge } from "./explorer.js";
import type { Handover } from "./handover.js";
import { Standing } from "./standing.js";

/** What a step of building is charged. */
const BUILDING_WORK = 500;
/** A turn lasts so many quanta, or so many times as long as it last took the engine to take an assignment over. */
const TURN = 5;
const TURN_PER_HANDOVER = 4;
/** The other strategies get so many quanta first, so that an easy model never pays for local search. */
const HEAD_START = 50;
/** Its audition lasts so many quanta, and so much more work for each of the engine's variables. */
const AUDITION = 30;
const AUDITION_PER_VARIABLE = 150;

/** Takes turns at local search, and hands what it finds to the engine. It builds its network in its first turns. */
export class LocalSearch implements Strategy {
  readonly name = "local";
  private readonly startsAt: number;
  private readonly steps = this.run();
  private explorer: Explorer | undefined;
  private isUnsuitable = false;
  private readonly standing: Standing;
  /** The network's work that the engine has been charged for. */
  private charged = 0;
  private turnEnd = 0;
  /** This turn's handover, and the engine's work when it began. */
  private handing: Generator<Move | undefined, Move> | undefined;
  private handedAt = 0;
  private handoverWork = 0;
  /** The fewest violations of an assignment that was handed over. */
  private fewestHanded = Infinity;

  constructor(
    private readonly context: SearchContext,
    private readonly knowledge: Knowledge,
    private readonly handover: Handover,
    private readonly quantum: number,
  ) {
    const { work, size } = context.engine.store;
    this.startsAt = work + HEAD_START * quantum;
    this.standing = new Standing(AUDITION * quantum + AUDITION_PER_VARIABLE * size);
  }

  /** From 0 to 1. It has no way to find a second solution of a satisfaction problem. */
  promise(): number {
    const { engine, isOptimising, solutions, best } = this.context;
    const isIdle = this.isUnsuitable || engine.store.work < this.startsAt || (!isOptimising && solutions > 0);
    return isIdle ? 0 : this.standing.promise(best);
  }

  /** Until there is a solution it works on beside a long descent, which loses nothing by that. */
  interject(): Move | undefined {
    const { work } = this.context.engine.store;
    const { spent } = this.standing;
    if (this.knowledge.hasSolution() || spent >= this.promise() * (work - spent)) return undefined;
    if (this.explorer?.hasFind) return Move.Restart;
    this.advance();
    return Move.Decided;
  }

  begin(): void {
    const length = Math.max(TURN * this.quantum, TURN_PER_HANDOVER * this.handoverWork);
    this.turnEnd = this.context.engine.store.work + length;
  }

  move(): Move {
    if (this.handing !== undefined) return this.handing.next().value ?? Move.Decided;
    if (this.isUnsuitable) return Move.Restart;
    const { explorer } = this;
    const isOver = this.context.engine.store.work >= this.turnEnd;
    const isFirst = !this.knowledge.hasSolution();
    if (explorer?.hasFind && (isOver || isFirst)) this.handOver(explorer, true);
    else if (!isOver) this.advance();
    else if (explorer && isFirst && 2 * explorer.fewestViolations < this.fewestHanded) this.handOver(explorer, false);
    else return Move.Restart;
    return Move.Decided;
  }

  end(solved: boolean): void {
    if (this.handing === undefined) return;
    this.handover.end();
    this.handoverWork = this.context.engine.store.work - this.handedAt;
    this.handing = undefined;
    this.standing.spent += this.handoverWork;
    if (solved) this.standing.noteSolution(this.context.best);
    else if (this.explorer?.hasFind) this.explorer.discard();
  }

  private *run(): Steps<void> {
    const random = new Random(this.context.random.below(2 ** 31));
    const landscape = yield* build(this.knowledge.problem(), random);
    if (landscape === undefined) return;
    this.explorer = new Explorer(landscape, this.knowledge, random, this.quantum);
    yield* this.explorer.explore();
  }

  private advance(): void {
    this.isUnsuitable = this.steps.next().done === true;
    const { explorer } = this;
    const total = explorer?.network.work ?? 0;
    const work = explorer ? total - this.charged : BUILDING_WORK;
    this.charged = total;
    if (explorer) this.standing.spent += work;
    else this.standing.spendOnBuilding(work);
    this.context.engine.store.work += work;
    if (explorer && !this.knowledge.hasSolution()) this.standing.noteViolations(explorer.fewestViolations);
  }

  private handOver({ landscape, fewestViolations }: Explorer, isSolution: boolean): void {
    this.handedAt = this.context.engine.store.work;
    this.fewestHanded = fewestViolations;
    this.handing = this.handover.moves(landscape, isSolution);
  }
}
