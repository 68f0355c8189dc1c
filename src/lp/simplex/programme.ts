import { atLeast, SparseLists } from "./sparse.js";

/** Where a variable stands. Outside the basis, the code is the direction in which it may move. */
export const enum Place {
  AtUpper = -1,
  Basic = 0,
  AtLower = 1,
  /** Outside the basis at zero, with no bound on either side. */
  Free = 2,
}

/**
 * A scaled programme with one of its bases: minimise `cost * x` where `rows * x - activities = 0`, within bounds.
 * Its variables are the columns, and then the activity of each row.
 */
export class Programme {
  readonly byRow = new SparseLists();
  /** Brought up to date when the basis is factorised. */
  readonly byColumn = new SparseLists();
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  /** The costs, with whatever was added to them to break ties. */
  cost = new Float64Array(0);
  value = new Float64Array(0);
  reducedCost = new Float64Array(0);
  /** Per basic variable: the squared length of its row of the basis's inverse. */
  weight = new Float64Array(0);
  /** A variable in the caller's units is this many times what it is here. */
  scale = new Float64Array(0);
  place = new Int8Array(0);
  /** Counted effort, in rough memory accesses. */
  work = 0.5;

  constructor(readonly columns: number) {
    this.reserve(columns);
    this.place.fill(Place.AtLower);
    this.scale.fill(1);
  }

  get rows(): number {
    return this.byRow.count;
  }

  get variables(): number {
    return this.columns + this.byRow.count;
  }

  /** Ends the row whose entries were pushed, and returns its activity, which is basic. */
  closeRow(scale: number): number {
    const variable = this.variables;
    this.byRow.close();
    this.reserve(variable + 1);
    this.cost[variable] = this.reducedCost[variable] = this.value[variable] = 0;
    this.weight[variable] = 1;
    this.scale[variable] = scale;
    this.place[variable] = Place.Basic;
    return variable;
  }

  dropRows(isDropped: Uint8Array): void {
    const { columns, rows } = this;
    for (const array of [this.lower, this.upper, this.cost, this.value, this.weight, this.scale, this.place]) {
      for (let row = 0, kept = columns; row < rows; row++)
        if (isDropped[row] === 0) array[kept++] = array[columns + row];
    }
    this.byRow.drop(isDropped);
  }

  private reserve(variables: number): void {
    if (variables <= this.place.length) return;
    this.lower = atLeast(this.lower, variables);
    this.upper = atLeast(this.upper, variables);
    this.cost = atLeast(this.cost, variables);
    this.value = atLeast(this.value, variables);
    this.reducedCost = atLeast(this.reducedCost, variables);
    this.weight = atLeast(this.weight, variables);
    this.scale = atLeast(this.scale, variables);
    this.place = atLeast(this.place, variables);
  }
}
