import type { Engine } from "../engine.js";
import { type Consequence, Inequality } from "../inequality.js";
import type { Fact, Var } from "../literal.js";
import type { Propagator } from "../propagator.js";

/** A variable with no more values than this is left to search, and links nothing. */
export const NARROW = 64;

/** The linear constraints that are now in force around some variables, nearest first. */
export class LinearPart {
  readonly consequences: Consequence[] = [];
  /** The variables in them, without their signs, and the number of each. */
  readonly columns = new Map<Var, number>();
  private readonly listed = new Set<string>();
  /** Propagators that have told all they have to tell. */
  private readonly exhausted = new Set<Propagator>();

  constructor(
    private readonly engine: Engine,
    seeds: readonly Var[],
    private readonly maxColumns: number,
  ) {
    const { store } = engine;
    for (const x of seeds.slice(0, maxColumns)) this.addColumn(x);
    const seedCount = this.columns.size;
    for (const [x, column] of this.columns) {
      if (column >= seedCount && store.rootMax(x) - store.rootMin(x) <= NARROW) continue;
      this.gatherAt(x);
      this.gatherAt(x ^ 1);
    }
    for (const x of this.columns.keys()) {
      this.addBound(x);
      this.addBound(x ^ 1);
    }
  }

  private get isFull(): boolean {
    return this.consequences.length >= 4 * this.maxColumns;
  }

  private addColumn(x: Var): void {
    if (!this.columns.has(x & ~1)) this.columns.set(x & ~1, this.columns.size);
  }

  private addBound(x: Var): void {
    const min = this.engine.store.min(x);
    if (min > -Infinity) this.consequences.push({ cases: [new Inequality([[x ^ 1, 1]], -min)], premises: [[x, min]] });
  }

  /** Adds the constraints that a rise of `x` would wake. */
  private gatherAt(x: Var): void {
    const { differences, store } = this.engine;
    differences.forEachInForce(x, (target, edge) => {
      const guard = differences.guardOf(edge);
      const premises = [[guard, store.threshold[guard]]] as const;
      if (!this.isFull) this.add({ cases: [Inequality.difference(x, differences.offsetOf(edge), target)], premises });
    });
    this.engine.forEachWatcher(x, (propagator, size) => {
      const { guard } = propagator;
      if (this.isFull || size > 2 * this.maxColumns || !store.isTrue(guard) || this.exhausted.has(propagator)) return;
      for (const { cases, premises } of this.consequencesOf(propagator, x ^ 1))
        this.add({ cases, premises: [...premises, [guard, store.threshold[guard]]] });
    });
  }

  private consequencesOf(propagator: Propagator, raised: Var): Consequence[] {
    const envelope = propagator.envelope();
    if (envelope.length > 0) {
      this.exhausted.add(propagator);
      return envelope;
    }
    const { premises } = this.engine;
    const start = premises.size;
    const cases = propagator.linearCases(raised);
    return [{ cases, premises: premises.takeFrom(start) }];
  }

  private add({ cases, premises: given }: Consequence): void {
    const premises = [...given];
    const open = cases.map((inequality) => this.withoutSettled(inequality, premises));
    const name = open.map(({ weights, limit }) => `${[...weights].sort().join(";")}<${limit}`).join("|");
    const variables = new Set(open.flatMap(({ weights }) => [...weights.keys()].map((x) => x & ~1)));
    const added = [...variables].filter((x) => !this.columns.has(x));
    this.engine.store.work += 200 * (1 + variables.size);
    if (cases.length === 0 || this.listed.has(name) || this.columns.size + added.length > this.maxColumns) return;
    this.listed.add(name);
    for (const x of added) this.addColumn(x);
    this.consequences.push({ cases: open, premises });
  }

  /** Puts in the values of the narrow variables that are fixed, and lists them as premises. */
  private withoutSettled({ weights, limit }: Inequality, premises: Fact[]): Inequality {
    const { store } = this.engine;
    const isSettled = (x: Var): boolean => store.isFixed(x) && store.rootMax(x) - store.rootMin(x) <= NARROW;
    let rest = limit;
    for (const [x, weight] of weights) {
      if (!isSettled(x)) continue;
      rest -= weight * BigInt(store.min(x));
      premises.push([x, store.min(x)]);
    }
    return new Inequality(
      [...weights].filter(([x]) => !isSettled(x)),
      rest,
    );
  }
}
