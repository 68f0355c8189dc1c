// A large table as a few products of sets (Katsirelos and Walsh, "A compression algorithm for large arity extensional
// constraints", 2007). The products hold exactly the table's rows.
import type { Lit } from "../../engine/literal.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import type { Builder } from "../builder.js";

/** Per column: the number of a set of its literals. Each choice of one literal from each set is a row. */
type Block = number[];

function hashOfCell(column: number, set: number): number {
  const mixed = Math.imul(set + 1, 0x9e3779b1) ^ Math.imul(column + 1, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 2;
}

function agreeOutside(column: number, a: Block, b: Block): boolean {
  return a.every((set, place) => place === column || set === b[place]);
}

export class TableBlocks {
  private blocks: Block[] = [];
  private readonly sets: (readonly Lit[])[] = [];
  private readonly numberOfSet = new Map<Lit | string, number>();
  /** Per column: the set of all its literals, which asks nothing of a block. */
  private readonly wholes: number[] = [];

  static *of(rows: readonly (readonly Lit[])[]): Steps<TableBlocks> {
    const table = new TableBlocks();
    table.blocks = yield* mapInSteps(rows, (row) => row.map((literal) => table.numberOf([literal])));
    const hashes = yield* mapInSteps(table.blocks, (block) =>
      block.reduce((sum, set, column) => sum + hashOfCell(column, set), 0),
    );
    for (let column = rows[0].length - 1; column >= 0; column--) yield* table.mergeAlong(column, hashes);
    return table;
  }

  /** How many literals the blocks name. */
  get cells(): number {
    let cells = 0;
    for (const block of this.blocks)
      block.forEach((set, column) => (cells += set === this.wholes[column] ? 1 : this.sets[set].length));
    return cells;
  }

  /**
   * A block's literal implies one literal of each of its sets, and each literal implies one of its blocks. Unit
   * propagation is then domain consistent, and learning can speak of many rows at once.
   */
  *post(builder: Builder): Steps<void> {
    const { engine } = builder;
    const selectors = yield* mapInSteps(this.blocks, (block) => {
      const selector = engine.newBoolean();
      block.forEach((set, column) => {
        if (set !== this.wholes[column]) engine.addClause([selector ^ 1, ...this.sets[set]]);
      });
      return selector;
    });
    for (let column = 0; column < this.wholes.length; column++) yield* this.postSupports(column, selectors, builder);
  }

  private *postSupports(column: number, selectors: readonly Lit[], builder: Builder): Steps<void> {
    const whole = this.wholes[column];
    const indifferent = builder.anyOf(selectors.filter((_, place) => this.blocks[place][column] === whole));
    const clauses = new Map(this.sets[whole].map((literal) => [literal, [literal ^ 1, indifferent]]));
    yield* stepThrough(this.blocks, (block, place) => {
      if (block[column] === whole) return;
      for (const literal of this.sets[block[column]]) clauses.get(literal)?.push(selectors[place]);
    });
    yield* stepThrough([...clauses.values()], (clause) => {
      builder.bareClause(clause);
    });
  }

  /** Joins the blocks that differ only in a column, which has single literals so far. `hashes` is kept in step with them. */
  private *mergeAlong(column: number, hashes: number[]): Steps<void> {
    const merged: Block[] = [];
    const unions: Lit[][] = [];
    const whole = new Set<Lit>();
    const placeOfHash = new Map<number, number>();
    yield* stepThrough(this.blocks, (block, index) => {
      const [literal] = this.sets[block[column]];
      const hash = hashes[index] - hashOfCell(column, block[column]);
      const place = placeOfHash.get(hash);
      whole.add(literal);
      if (place !== undefined && agreeOutside(column, merged[place], block)) {
        unions[place].push(literal);
        return;
      }
      placeOfHash.set(hash, merged.length);
      hashes[merged.length] = hash;
      merged.push(block);
      unions.push([literal]);
    });
    yield* stepThrough(merged, (block, place) => {
      block[column] = this.numberOf(unions[place]);
      hashes[place] += hashOfCell(column, block[column]);
    });
    this.blocks = merged;
    this.wholes[column] = this.numberOf([...whole]);
  }

  private numberOf(literals: readonly Lit[]): number {
    const set = literals.length === 1 ? literals : [...new Set(literals)].sort((a, b) => a - b);
    const key = set.length === 1 ? set[0] : set.join();
    let number = this.numberOfSet.get(key);
    if (number === undefined) this.numberOfSet.set(key, (number = this.sets.push(set) - 1));
    return number;
  }
}
