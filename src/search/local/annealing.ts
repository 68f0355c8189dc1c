import type { Random } from "../random.js";
import type { Network } from "./network.js";
import type { Regime } from "./regime.js";
import type { Walker } from "./walker.js";

/** The temperature starts at this quantile of a sample of rises of the objective, times the heat. */
const SAMPLE = 256;
const QUANTILE = 0.1;
const QUANTILE_SPREAD = 0.7;
const FIRST_HEAT = 0.5;
const WARMER = 2.5;
const COOLER = 1.4;
/** It falls by this factor in a round. */
const COOLING = 10;
/** A violation at its first price weighs at first as much as so many times the temperature. */
const FIRST_PRESSURE = 30;
/** The logarithm of the pressure can move this far in a round. It does so that the network has no violation about half the time. */
const PRESSURE_SWING = 15;
const MAX_PRESSURE = 1e6;
/** A descent ends when this share of the round's length has brought no record. */
const PATIENCE = 0.05;
const CHAIN_CHANCE = 0.8;
/** The share of moves that aim at the objective, of those that are no repairs. */
const AIMED_SHARE = 0.7;

const enum Stage {
  Sampling,
  Cooling,
  Quenching,
  Over,
}

/** Descends, anneals (Kirkpatrick, Gelatt and Vecchi, 1983) with violations allowed at a price, and descends again. */
export class Annealing implements Regime {
  readonly isBounded = false;
  private readonly sample = new Float64Array(SAMPLE).fill(1);
  private sampled = 0;
  private length = 0;
  private stage = Stage.Over;
  private stageEnd = 0;
  /** It rises after a round that came back to where it started, and falls after one that ended somewhere worse. */
  private heat = FIRST_HEAT;
  /** The first temperature of the round, and the logarithm of the factor by which it falls. */
  private hottest = 1;
  private cooling = 0;
  /** What a unit of price is worth in the objective. */
  private pressure = 0;
  private progress = 0;
  private objectiveAtStart = 0;

  constructor(
    private readonly network: Network,
    private readonly walker: Walker,
    private readonly random: Random,
  ) {}

  get isOver(): boolean {
    return this.stage === Stage.Over;
  }

  begin(length: number): void {
    this.length = length;
    this.walker.chainChance = CHAIN_CHANCE;
    this.descend(Stage.Sampling);
  }

  step(): void {
    const { network, walker, random } = this;
    const isFeasible = network.violated.size === 0;
    if (this.stage === Stage.Cooling) this.cool(isFeasible);
    if (!isFeasible && random.chance(0.5)) walker.repair();
    else if (random.chance(AIMED_SHARE)) walker.improve();
    else walker.wander();
    if (this.stage === Stage.Sampling && walker.lastChange > 0)
      this.sample[this.sampled++ % SAMPLE] = walker.lastChange;
    if (network.work >= this.stageEnd) this.advance();
  }

  noteRecord(): void {
    if (this.stage !== Stage.Cooling) this.stageEnd = this.network.work + PATIENCE * this.length;
  }

  private descend(stage: Stage): void {
    this.stage = stage;
    this.walker.allowance = 0;
    this.walker.objectivePrice = 1 / (MAX_PRESSURE * this.hottest);
    this.noteRecord();
  }

  private cool(isFeasible: boolean): void {
    const { walker } = this;
    const progress = 1 - (this.stageEnd - this.network.work) / this.length;
    const temperature = this.hottest * Math.exp(-progress * this.cooling);
    const pressure = this.pressure * Math.exp((isFeasible ? -1 : 1) * PRESSURE_SWING * (progress - this.progress));
    this.progress = progress;
    this.pressure = Math.min(Math.max(pressure, temperature), MAX_PRESSURE * temperature);
    walker.objectivePrice = 1 / this.pressure;
    walker.allowance = (-Math.log(1 - this.random.fraction()) * temperature) / this.pressure;
  }

  private advance(): void {
    const { objective } = this.walker;
    if (this.stage === Stage.Sampling) {
      const rises = this.sample.slice(0, Math.max(this.sampled, 1)).sort();
      const riseAt = (quantile: number): number => rises[Math.floor(quantile * rises.length)];
      this.hottest = this.heat * riseAt(QUANTILE + QUANTILE_SPREAD * this.random.fraction() ** 2);
      this.cooling = Math.log((COOLING * this.hottest) / (this.heat * riseAt(QUANTILE)));
      this.pressure ||= FIRST_PRESSURE * this.hottest;
      this.progress = 0;
      this.objectiveAtStart = objective;
      this.stage = Stage.Cooling;
      this.stageEnd = this.network.work + this.length;
    } else if (this.stage === Stage.Cooling) {
      this.descend(Stage.Quenching);
    } else {
      if (objective === this.objectiveAtStart) this.heat *= WARMER;
      else if (objective > this.objectiveAtStart) this.heat /= COOLER;
      this.stage = Stage.Over;
    }
  }
}
