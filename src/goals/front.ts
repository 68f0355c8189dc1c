import { BOOLEAN } from "../model/domain.js";
import { Model } from "../model/model.js";
import { clause, implies } from "../model/shorthand.js";
import type { Solution } from "../solver/solver.js";
import type { Goal } from "./goal.js";

/**
 * The points of a Pareto front that are known, and the region where the others lie (Sylva and Crema, 2004). The best
 * solution of that region, with the goals in order, is the next point. So no later point is better in the first goal,
 * and each must be better than every known one in some other.
 */
export class Front {
  private readonly laterGoals: readonly Goal[];
  /** The costs, in the later goals, of the points that still cut something off. */
  private corners: (readonly number[])[] = [];

  constructor(
    private readonly model: Model,
    goals: readonly Goal[],
  ) {
    this.laterGoals = goals.slice(1);
  }

  /** Whether the declared domains leave no room for another point. */
  get isWhole(): boolean {
    return this.corners.some((corner) => this.laterGoals.every((goal, place) => goal.isAtBest(corner[place])));
  }

  add(point: Solution): void {
    const costs = this.laterGoals.map((goal) => goal.costOf(point));
    this.corners = [...this.corners.filter((corner) => corner.some((cost, place) => cost < costs[place])), costs];
  }

  /** The model, less the solutions that a known point matches or beats in every goal. */
  region(): Model {
    const region = Model.copyOf(this.model);
    for (const corner of this.corners) {
      const ways = this.laterGoals.map((goal, place) => goal.betterThan(corner[place]));
      if (ways.length === 1) {
        region.constraints.push(ways[0]);
        continue;
      }
      const literals = ways.map(() => region.addVariable(BOOLEAN));
      region.constraints.push(clause(literals), ...ways.map((way, place) => implies(literals[place], way)));
    }
    return region;
  }
}
