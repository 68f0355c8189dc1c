import type { EngineStatistics } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { RelaxationStatistics } from "../relaxation/statistics.js";
import type { Separation } from "./separation.js";

/** A spell ends when so many rounds in a row raise the bound by less than this share of what cuts have given. */
const MAX_IDLE_ROUNDS = 3;
const MIN_PROGRESS = 0.005;
/** The work of the first spell. Each one that is cut short doubles it. */
const SPELL_WORK = 2_000_000;
/** After a spell that ran dry, search gets this many times its work before the next. */
const DRY_SPELL_PAUSE = 12;

/** Decides when to cut at the root: in spells of rounds, which take turns with search for as long as they gain. */
export class RootCutting {
  isOn = true;
  private startedAt = NaN;
  private length = SPELL_WORK;
  private dueAt = 0;
  private idleRounds = 0;
  private lastBound = -Infinity;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly separation: Separation,
    private readonly statistics: RelaxationStatistics,
  ) {}

  /** Returns whether a spell began. */
  beginIfDue(): boolean {
    if (this.statistics.work <= this.dueAt) return false;
    this.isOn = true;
    this.startedAt = this.statistics.work;
    this.lastBound = -Infinity;
    return true;
  }

  /** Call when the root is solved. Returns true if it added cuts, and otherwise ends the spell. */
  cut(): boolean {
    const { relaxation, statistics } = this;
    // The first solve is no part of the first spell.
    if (Number.isNaN(this.startedAt)) this.startedAt = statistics.work;
    this.noteProgress();
    const isGaining = relaxation.isOptimal && this.idleRounds < MAX_IDLE_ROUNDS;
    const hasTime = statistics.work < this.startedAt + this.length;
    relaxation.columns.readRootBounds();
    if (isGaining && hasTime && this.addCuts()) return true;
    const spent = Math.max(statistics.work - this.startedAt, SPELL_WORK / 20);
    const isCutShort = isGaining && !hasTime;
    this.dueAt = statistics.work + (isCutShort ? spent / 2 : DRY_SPELL_PAUSE * spent);
    if (isCutShort) this.length *= 2;
    return (this.isOn = false);
  }

  /** General cuts wait while those of a structure still raise the bound. */
  private addCuts(): boolean {
    const { separation } = this;
    if (this.idleRounds === 0) return separation.addStructuralCuts() || separation.addGeneralCuts();
    return separation.addAllCuts();
  }

  private noteProgress(): void {
    const { bound } = this.relaxation;
    const enough = Math.max(1e-6, MIN_PROGRESS * (bound - this.statistics.boundByRows));
    this.idleRounds = bound > this.lastBound + enough ? 0 : this.idleRounds + 1;
    if (this.idleRounds === 0) this.lastBound = bound;
  }
}

/** The rounds at one node, and the share of the relaxation's work that each sort of cut may take below the root. */
const MAX_NODE_ROUNDS = 6;
const STRUCTURAL_SHARE = 0.3;
const GENERAL_SHARE = 0.02;

/** Which cuts to look for at a node. */
export const enum Cuts {
  None,
  Structural,
  All,
}

/** Decides when to cut during search. The cuts hold everywhere, so later nodes gain too. */
export class NodeCutting {
  private lastSolve = NONE;
  private lastDecision = NONE;
  private rounds = 0;
  private structuralWork = 0;
  private generalWork = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly separation: Separation,
    private readonly statistics: RelaxationStatistics,
  ) {}

  /** Call when a node is solved. Returns whether it added cuts. */
  cut(wanted: Cuts, { decisions }: EngineStatistics): boolean {
    const { relaxation, separation, statistics } = this;
    if (wanted === Cuts.None || !relaxation.isOptimal || relaxation.solves === this.lastSolve) return false;
    this.lastSolve = relaxation.solves;
    this.rounds = decisions === this.lastDecision ? this.rounds + 1 : 0;
    this.lastDecision = decisions;
    if (this.rounds >= MAX_NODE_ROUNDS) return false;
    const start = statistics.work;
    const isCut = this.structuralWork < STRUCTURAL_SHARE * start && separation.addStructuralCuts();
    const middle = statistics.work;
    this.structuralWork += middle - start;
    if (
      isCut ||
      wanted !== Cuts.All ||
      this.rounds > 0 ||
      relaxation.fractional.size === 0 ||
      this.generalWork > GENERAL_SHARE * start
    )
      return isCut;
    const isTightened = separation.addGeneralCuts();
    this.generalWork += statistics.work - middle;
    return isTightened;
  }
}
