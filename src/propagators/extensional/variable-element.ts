/**
 * selectors[k] -> result = entries[k], where exactly one selector is true.
 *
 * Bounds consistent on the result and the selected entry, and removes the selectors whose entries
 * miss the result's range. O(n) a call, and O(1) once a selector is true. Explanations are lazy and lifted.
 * Van Hentenryck and Carillon, "Generality versus specificity", 1988.
 */
import type { Engine } from "../../engine/engine.js";
import { Inequality } from "../../engine/inequality.js";
import { type Lit, NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily, type Reason } from "../../engine/reason.js";
import type { Shifted } from "../support/shifted.js";

/** Each rule raises a lower bound; on side 1 it is applied to the opposite variables. */
const enum Rule {
  ResultFromAll,
  ResultFromEntry,
  EntryFromResult,
  EntryTooHigh,
}

function by(rule: Rule, entry: number, side: number): Reason {
  return lazily((entry << 3) | (rule << 1) | side);
}

export class VariableElement extends Propagator {
  private readonly result: Var;
  private readonly selectors: Int32Array;
  private readonly entries: Int32Array;
  /** Relative to the result's own offset. */
  private readonly offsets: Float64Array;
  private lastSelected = 0;

  constructor(engine: Engine, selectors: readonly Lit[], entries: readonly Shifted[], result: Shifted) {
    super(engine, Priority.Linear);
    this.result = result.x;
    this.selectors = Int32Array.from(selectors);
    this.entries = Int32Array.from(entries, ({ x }) => x);
    this.offsets = Float64Array.from(entries, ({ offset }) => offset - result.offset);
  }

  subscribe(): void {
    for (const x of [this.result, ...this.selectors, ...this.entries]) this.engine.wakeOnBounds(x, this);
  }

  propagate(): boolean {
    const { store, selectors, entries, offsets, result } = this;
    if (store.isTrue(selectors[this.lastSelected])) return this.equate(this.lastSelected);
    const resultMin = store.min(result);
    const resultMax = store.max(result);
    let least = Infinity;
    let most = -Infinity;
    let candidate = NONE;
    for (let entry = 0; entry < selectors.length; entry++) {
      if (store.isFalse(selectors[entry])) continue;
      if (store.isTrue(selectors[entry])) return this.equate((this.lastSelected = entry));
      const min = store.min(entries[entry]) + offsets[entry];
      const max = store.max(entries[entry]) + offsets[entry];
      if (min > resultMax || max < resultMin) {
        store.assignOpen(selectors[entry] ^ 1, by(Rule.EntryTooHigh, entry, min > resultMax ? 0 : 1));
        continue;
      }
      candidate = entry;
      if (min < least) least = min;
      if (max > most) most = max;
    }
    if (candidate === NONE) return this.failForWantOfSelector();
    return (
      store.setMin(result, least, by(Rule.ResultFromAll, 0, 0)) &&
      store.setMax(result, most, by(Rule.ResultFromAll, 0, 1))
    );
  }

  override explain(tag: number, bound: number, position: number): void {
    const { store, because } = this;
    const side = tag & 1;
    const entry = tag >> 3;
    const rule: Rule = (tag >> 1) & 3;
    const result = this.result ^ side;
    const x = this.entries[entry] ^ side;
    const offset = this.offsetOf(entry, side);
    if (rule === Rule.ResultFromAll) {
      this.explainLeast(side, bound, position);
    } else if (rule === Rule.EntryTooHigh) {
      const max = store.maxAt(result, position);
      const min = store.rootMin(x) + offset > max ? store.rootMin(x) + offset : max + 1;
      because.atMost(result, min - 1);
      because.atLeast(x, min - offset);
    } else {
      because.holds(this.selectors[entry]);
      if (rule === Rule.ResultFromEntry) because.atLeast(x, bound - offset);
      else because.atLeast(result, bound + offset);
    }
  }

  override linearCases(raised: Var): Inequality[] {
    const { store, because, selectors, entries, result } = this;
    const side = raised >> 1 === result >> 1 ? raised ^ result : 1 ^ raised ^ entries[this.lastSelected];
    if (side > 1) return [];
    return [...selectors.keys()].flatMap((entry) => {
      if (!store.isFalse(selectors[entry]))
        return Inequality.difference(entries[entry] ^ side, this.offsetOf(entry, side), result ^ side);
      because.fails(selectors[entry]);
      return [];
    });
  }

  private offsetOf(entry: number, side: number): number {
    return side === 0 ? this.offsets[entry] : 0 - this.offsets[entry];
  }

  private equate(entry: number): boolean {
    const { store } = this;
    for (let side = 0; side < 2; side++) {
      const result = this.result ^ side;
      const x = this.entries[entry] ^ side;
      const offset = this.offsetOf(entry, side);
      if (!store.setMin(result, store.min(x) + offset, by(Rule.ResultFromEntry, entry, side))) return false;
      if (!store.setMin(x, store.min(result) - offset, by(Rule.EntryFromResult, entry, side))) return false;
    }
    return true;
  }

  private explainLeast(side: number, bound: number, position: number): void {
    const { store, because, selectors } = this;
    for (let entry = 0; entry < selectors.length; entry++) {
      const x = this.entries[entry] ^ side;
      const needed = bound - this.offsetOf(entry, side);
      if (store.rootMin(x) >= needed) continue;
      if (store.wasTrueAt(selectors[entry] ^ 1, position)) because.fails(selectors[entry]);
      else because.atLeast(x, needed);
    }
    store.work += selectors.length;
  }

  private failForWantOfSelector(): boolean {
    for (let entry = 0; entry < this.selectors.length; entry++) this.because.fails(this.selectors[entry]);
    return this.store.fail(this.because.seal());
  }
}
